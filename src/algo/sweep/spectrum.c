#include "algo/sweep/spectrum.h"

#include "base/alloc.h"

#include <math.h>
#include <stdbool.h>

#define COARSEST 32 /* nodes */
#define INVERSE_ROUNDS 12
#define FINEST_PASSES 4
#define MOST_PASSES 64
#define MOST_LEVELS 64 /* each has at most half the nodes of the one before */

struct coarse_level {
    struct springs springs;
    double *mass;    /* of a node: the weight of the springs of all that it stands for */
    uint32_t *group; /* of a node: the node of the next level that stands for it */
};

#define UNGROUPED UINT32_MAX

/* The neighbour that pulls hardest for its mass, among all or among those without a group. */
static uint32_t closest(const struct coarse_level *level, size_t node, bool ungrouped, double *pull)
{
    const struct springs *springs = &level->springs;
    uint32_t best = UNGROUPED;
    *pull = 0;
    for (size_t i = springs->start[node]; i < springs->start[node + 1]; i++) {
        const struct spring spring = springs->entry[i];
        if (ungrouped && level->group[spring.other] != UNGROUPED)
            continue;
        const double strength = spring.weight / (level->mass[spring.other] + level->mass[node]);
        if (best == UNGROUPED || strength > *pull) {
            best = spring.other;
            *pull = strength;
        }
    }
    return best;
}

/* Pairs each node with a close neighbour, or else adds it to the group of its closest. */
static size_t form_groups(struct coarse_level *level)
{
    const size_t count = level->springs.count;
    uint32_t *group = level->group = NEW(uint32_t, count);
    uint32_t groups = 0;
    for (size_t node = 0; node < count; node++)
        group[node] = UNGROUPED;
    for (size_t node = 0; node < count; node++) {
        if (group[node] != UNGROUPED)
            continue;
        double hardest;
        double pull;
        const uint32_t nearest = closest(level, node, false, &hardest);
        const uint32_t partner = closest(level, node, true, &pull);
        if (partner != UNGROUPED && pull >= hardest / 3)
            group[node] = group[partner] = groups++;
        else
            group[node] = group[nearest];
    }
    return groups;
}

static struct coarse_level coarsen(struct coarse_level *fine)
{
    const struct springs *from = &fine->springs;
    const size_t count = form_groups(fine);
    struct coarse_level coarse = {
        .springs = {count, NEW(size_t, count + 1), NEW(struct spring, from->start[from->count])},
        .mass = NEW(double, count)};
    size_t *first = alloc_indices(count, NONE);
    size_t *next = NEW(size_t, from->count);
    for (size_t node = from->count; node-- > 0;) {
        next[node] = first[fine->group[node]];
        first[fine->group[node]] = node;
    }
    size_t *slot = NEW(size_t, count); /* of a group: one past the latest spring that ends there */
    size_t filled = 0;
    for (size_t group = 0; group < count; group++) {
        for (size_t node = first[group]; node != NONE; node = next[node]) {
            coarse.mass[group] += fine->mass[node];
            for (size_t i = from->start[node]; i < from->start[node + 1]; i++) {
                const uint32_t other = fine->group[from->entry[i].other];
                if (other == group)
                    continue;
                if (slot[other] <= coarse.springs.start[group]) {
                    coarse.springs.entry[filled].other = other;
                    slot[other] = ++filled;
                }
                coarse.springs.entry[slot[other] - 1].weight += from->entry[i].weight;
            }
        }
        coarse.springs.start[group + 1] = filled;
    }
    free(first);
    free(next);
    free(slot);
    return coarse;
}

/* Moves each node to the weighted mean of its neighbours. */
static void smooth(const struct springs *springs, struct coordinates *points, bool backwards)
{
    for (size_t turn = 0; turn < springs->count; turn++) {
        const size_t node = backwards ? springs->count - 1 - turn : turn;
        double sum[AXES] = {0};
        double weight = 0;
        for (size_t i = springs->start[node]; i < springs->start[node + 1]; i++) {
            const struct spring spring = springs->entry[i];
            weight += spring.weight;
            for (size_t axis = 0; axis < AXES; axis++)
                sum[axis] += spring.weight * points[spring.other].at[axis];
        }
        const double scale = 1 / weight;
        for (size_t axis = 0; axis < AXES; axis++)
            points[node].at[axis] = scale * sum[axis];
    }
}

/* Gives each coordinate a mean of 0 and a variance of 1, and takes the earlier ones out of it. */
static void orthonormalise(struct coordinates *points, const double *mass, size_t count)
{
    double total = 0;
    double mean[AXES] = {0};
    for (size_t node = 0; node < count; node++) {
        const double weight = mass ? mass[node] : 1;
        total += weight;
        for (size_t axis = 0; axis < AXES; axis++)
            mean[axis] += weight * points[node].at[axis];
    }
    for (size_t node = 0; node < count; node++)
        for (size_t axis = 0; axis < AXES; axis++)
            points[node].at[axis] -= mean[axis] / total;
    for (size_t axis = 0; axis < AXES; axis++) {
        double product[AXES] = {0};
        for (size_t node = 0; node < count; node++) {
            const double weighted = (mass ? mass[node] : 1) * points[node].at[axis];
            for (size_t other = 0; other < AXES; other++)
                product[other] += weighted * points[node].at[other];
        }
        if (!(product[axis] > 1e-200 * total))
            continue;
        const double scale = sqrt(total / product[axis]);
        for (size_t other = axis + 1; other < AXES; other++)
            product[other] /= product[axis];
        for (size_t node = 0; node < count; node++) {
            double *at = points[node].at;
            for (size_t other = axis + 1; other < AXES; other++)
                at[other] -= product[other] * at[axis];
            at[axis] *= scale;
        }
    }
}

/* The weights between at most COARSEST nodes, as they stand when the lower one is eliminated. */
struct elimination {
    size_t count;
    double weight[COARSEST][COARSEST];
    double degree[COARSEST];
};

/* Gaussian elimination that only ever adds weights, so that no weak spring is rounded away. */
static void eliminate(struct elimination *system, const struct springs *springs)
{
    const size_t count = system->count = springs->count;
    for (size_t node = 0; node < count; node++)
        for (size_t i = springs->start[node]; i < springs->start[node + 1]; i++)
            system->weight[node][springs->entry[i].other] = springs->entry[i].weight;
    for (size_t node = 0; node + 1 < count; node++) {
        const double *weight = system->weight[node];
        for (size_t a = node + 1; a < count; a++)
            system->degree[node] += weight[a];
        for (size_t a = node + 1; a < count; a++)
            for (size_t b = a + 1; weight[a] > 0 && b < count; b++)
                system->weight[a][b] += weight[a] * weight[b] / system->degree[node];
    }
}

/* Replaces the forces on the nodes by the places where they come to rest, with the last at 0. */
static void come_to_rest(const struct elimination *system, struct coordinates *points, size_t axis)
{
    const size_t last = system->count - 1;
    for (size_t node = 0; node < last; node++) {
        points[node].at[axis] /= system->degree[node];
        for (size_t a = node + 1; a < last; a++)
            points[a].at[axis] += system->weight[node][a] * points[node].at[axis];
    }
    points[last].at[axis] = 0;
    for (size_t node = last; node-- > 0;) {
        double pull = 0;
        for (size_t a = node + 1; a < last; a++)
            pull += system->weight[node][a] * points[a].at[axis];
        points[node].at[axis] += pull / system->degree[node];
    }
}

/* Inverse iteration. */
static void solve_small(const struct coarse_level *level, struct coordinates *points,
                        struct budget *budget)
{
    const size_t count = level->springs.count;
    struct elimination system = {0};
    eliminate(&system, &level->springs);
    for (size_t round = 0; round < INVERSE_ROUNDS; round++) {
        orthonormalise(points, level->mass, count);
        for (size_t axis = 0; axis < AXES; axis++) {
            for (size_t node = 0; node < count; node++)
                points[node].at[axis] *= level->mass[node];
            come_to_rest(&system, points, axis);
        }
    }
    orthonormalise(points, level->mass, count);
    budget_spend(budget, (double)(INVERSE_ROUNDS * count * count) / 2);
}

/* A coarser level costs less, and so gets more passes. */
static void relax(const struct coarse_level *level, struct coordinates *points, size_t finest,
                  struct budget *budget)
{
    const struct springs *springs = &level->springs;
    const double fewer = (double)finest / (double)springs->start[springs->count];
    const size_t passes = min_size((size_t)(FINEST_PASSES * sqrt(fewer * sqrt(fewer))),
                                   min_size(MOST_PASSES, 2 + springs->count / 16));
    for (size_t pass = 0; pass < passes && budget_has_time(budget); pass++) {
        smooth(springs, points, pass % 2 == 1);
        if (pass + 1 == passes || pass % 8 == 3)
            orthonormalise(points, level->mass, springs->count);
    }
    const size_t work = springs->count + springs->start[springs->count] / 3;
    budget_spend(budget, (double)((passes + 8) * work));
}

struct coordinates *spectrum_points(const struct springs *springs, struct random *random,
                                    struct budget *budget)
{
    struct coarse_level levels[MOST_LEVELS] = {{*springs, NEW(double, springs->count), NULL}};
    for (size_t node = 0; node < springs->count; node++)
        for (size_t i = springs->start[node]; i < springs->start[node + 1]; i++)
            levels[0].mass[node] += springs->entry[i].weight;
    size_t depth = 0;
    for (; levels[depth].springs.count > COARSEST; depth++)
        levels[depth + 1] = coarsen(&levels[depth]);
    struct coordinates *points = NULL;
    for (size_t at = depth + 1; at-- > 0;) {
        const struct coarse_level *level = &levels[at];
        const size_t count = level->springs.count;
        /* A star shrinks to a few nodes, which have too few directions to hand on. */
        if (count > (size_t)2 * AXES || at == 0) {
            struct coordinates *finer = NEW(struct coordinates, count);
            for (size_t node = 0; node < count; node++)
                for (size_t axis = 0; axis < AXES; axis++)
                    finer[node].at[axis] =
                        points ? points[level->group[node]].at[axis] : random_unit(random);
            free(points);
            points = finer;
            if (at == depth)
                solve_small(level, points, budget);
            else
                relax(level, points, springs->start[springs->count], budget);
        }
        free(level->mass);
        free(level->group);
        if (at > 0) {
            free(level->springs.start);
            free(level->springs.entry);
        }
    }
    return points;
}

/* Tries angles of up to 45 degrees each way, by their tangent. */
static void align_pair(struct coordinates *points, size_t count, size_t a, size_t b)
{
    double even = 0;
    double mixed = 0;
    double odd = 0;
    for (size_t node = 0; node < count; node++) {
        const double x = points[node].at[a];
        const double y = points[node].at[b];
        even += x * x * x * x + y * y * y * y;
        mixed += x * x * y * y;
        odd += x * y * (x * x - y * y);
    }
    double least = even;
    double cosine = 1;
    double sine = 0;
    for (int slope = -128; slope < 128; slope++) {
        const double c = 1 / sqrt(1 + slope * slope / 16384.0);
        const double s = c * slope / 128;
        const double moment = (c * c * c * c + s * s * s * s) * even + 12 * c * c * s * s * mixed +
                              4 * c * s * (c * c - s * s) * odd;
        if (moment < least) {
            least = moment;
            cosine = c;
            sine = s;
        }
    }
    for (size_t node = 0; node < count; node++) {
        const double x = points[node].at[a];
        const double y = points[node].at[b];
        points[node].at[a] = cosine * x + sine * y;
        points[node].at[b] = cosine * y - sine * x;
    }
}

void spectrum_align(struct coordinates *points, size_t count)
{
    orthonormalise(points, NULL, count);
    for (size_t round = 0; round < 3; round++)
        for (size_t a = 0; a < AXES; a++)
            for (size_t b = a + 1; b < AXES; b++)
                align_pair(points, count, a, b);
}
