#include "algo/sweep/rankings.h"

#include "base/sort.h"

#include <math.h>

#define SMALLEST_PART 8 /* tasks; a smaller part keeps the order that it has */
#define FARTHEST 100    /* leaves: a tree is cut above that */
#define SLACK 1e-3      /* the weight of a dependency, as a share of the mean size of an item */

struct weaving {
    const struct hypergraph *graph;
    double *reach; /* of a task: about how many leaves of a tree lie between it and a neighbour */
    double largest;
    double slack;
    size_t *slot; /* of a task: one past the latest spring that ends there */
    struct springs springs;
    size_t filled;
    size_t capacity;
};

/* Weakens the springs high up in trees of joins, or with the lists exchanged, of forks. Such a task
 * stands for many leaves, so that it lies far from its neighbours in every order, and at full
 * strength it would fold the graph around itself. A long chain of sums is no such tree. */
static void weaken_trees(struct weaving *weaving, struct lists below, struct lists above,
                         bool backwards)
{
    const size_t count = weaving->graph->count;
    double *leaves = NEW(double, count);
    double *reach = NEW(double, count); /* the leaves of the largest branch of the last join */
    for (size_t i = 0; i < count; i++) {
        const size_t task = backwards ? count - 1 - i : i;
        double branches = 0;
        double all = 0;
        double largest = 1;
        reach[task] = 1;
        FOR_EACH (branch, below, task)
            if (lists_count(above, branch) == 1) {
                branches++;
                all += leaves[branch];
                largest = fmax(largest, leaves[branch]);
                reach[task] = reach[branch];
            }
        leaves[task] = largest;
        if (branches > 1) {
            leaves[task] = fmax(largest, (all - largest) * branches / (branches - 1));
            reach[task] = largest;
        }
        weaving->reach[task] = fmax(weaving->reach[task], reach[task]);
    }
    free(leaves);
    free(reach);
}

static void add_spring(struct weaving *weaving, size_t task, size_t other, double weight)
{
    struct springs *springs = &weaving->springs;
    const double reach = fmax(weaving->reach[task], weaving->reach[other]);
    if (other == task || reach > FARTHEST || hypergraph_is_hub(weaving->graph, other))
        return;
    if (weaving->slot[other] <= springs->start[task]) {
        RESERVE(springs->entry, weaving->capacity, weaving->filled + 1);
        springs->entry[weaving->filled] = (struct spring){(uint32_t)other, 0};
        weaving->slot[other] = ++weaving->filled;
    }
    springs->entry[weaving->slot[other] - 1].weight += (float)fmax(weight / reach / reach, 1e-12);
}

/* An item is a star around its first user, which shares the item's size among its rays. */
static void weave_task(struct weaving *weaving, size_t task)
{
    const struct hypergraph *graph = weaving->graph;
    FOR_EACH (item, graph->used, task) {
        const size_t rays = lists_count(graph->users, item) - 1;
        if (rays == 0 || rays > graph->hub)
            continue;
        const size_t centre = *lists_at(graph->users, item);
        const double weight = graph->items[item].size / weaving->largest / (double)rays;
        if (centre != task)
            add_spring(weaving, task, centre, weight);
        else
            FOR_EACH (user, graph->users, item)
                add_spring(weaving, task, user, weight);
    }
    FOR_EACH (other, graph->predecessors, task)
        add_spring(weaving, task, other, weaving->slack);
    FOR_EACH (other, graph->successors, task)
        add_spring(weaving, task, other, weaving->slack);
}

static struct springs springs_of(const struct hypergraph *graph)
{
    struct weaving weaving = {.graph = graph,
                              .reach = NEW(double, graph->count),
                              .slot = NEW(size_t, graph->count),
                              .springs = {graph->count, NEW(size_t, graph->count + 1), NULL}};
    for (size_t item = 0; item < graph->item_count; item++)
        weaving.largest = fmax(weaving.largest, graph->items[item].size);
    for (size_t item = 0; item < graph->item_count; item++)
        weaving.slack +=
            SLACK * graph->items[item].size / weaving.largest / (double)graph->item_count;
    weaken_trees(&weaving, graph->predecessors, graph->successors, false);
    weaken_trees(&weaving, graph->successors, graph->predecessors, true);
    for (size_t task = 0; task < graph->count; task++) {
        if (!hypergraph_is_hub(graph, task))
            weave_task(&weaving, task);
        weaving.springs.start[task + 1] = weaving.filled;
    }
    free(weaving.slot);
    free(weaving.reach);
    return weaving.springs;
}

/* Lists the parts, each breadth first, and gives each task its place in its part. */
static void find_parts(struct embedding *embedding, const struct springs *springs, size_t *place)
{
    size_t listed = 0;
    for (size_t first = 0; first < springs->count; first++) {
        if (place[first] != NONE || springs->start[first] == springs->start[first + 1])
            continue;
        const size_t start = listed;
        place[first] = 0;
        embedding->tasks[listed++] = first;
        for (size_t next = start; next < listed; next++) {
            const size_t task = embedding->tasks[next];
            for (size_t i = springs->start[task]; i < springs->start[task + 1]; i++) {
                const size_t other = springs->entry[i].other;
                if (place[other] == NONE) {
                    place[other] = listed - start;
                    embedding->tasks[listed++] = other;
                }
            }
        }
        embedding->part_start[++embedding->part_count] = listed;
    }
    for (size_t task = 0; task < springs->count; task++)
        if (place[task] == NONE)
            embedding->tasks[listed++] = task;
}

static struct springs springs_of_part(const struct springs *all, const size_t *tasks, size_t count,
                                      const size_t *place)
{
    struct springs part = {count, NEW(size_t, count + 1), NULL};
    for (size_t i = 0; i < count; i++)
        part.start[i + 1] = part.start[i] + all->start[tasks[i] + 1] - all->start[tasks[i]];
    part.entry = NEW(struct spring, part.start[count]);
    for (size_t i = 0, filled = 0; i < count; i++)
        for (size_t at = all->start[tasks[i]]; at < all->start[tasks[i] + 1]; at++)
            part.entry[filled++] =
                (struct spring){(uint32_t)place[all->entry[at].other], all->entry[at].weight};
    return part;
}

/* Turns the coordinate, if need be, so that it grows along the order that the tasks have now. */
static void take_coordinate(double *along, const size_t *tasks, size_t count,
                            const struct coordinates *points, size_t axis)
{
    double mean = 0;
    double trend = 0;
    for (size_t i = 0; i < count; i++)
        mean += (double)tasks[i] / (double)count;
    for (size_t i = 0; i < count; i++)
        trend += ((double)tasks[i] - mean) * points[i].at[axis];
    for (size_t i = 0; i < count; i++)
        along[tasks[i]] = trend < 0 ? -points[i].at[axis] : points[i].at[axis];
}

static void sort_parts(const struct embedding *embedding, size_t *ranking, before_fn *before,
                       const double *key)
{
    for (size_t i = 0; i < embedding->part_count; i++)
        sort_indices(ranking + embedding->part_start[i],
                     embedding->part_start[i + 1] - embedding->part_start[i], before, key);
}

struct embedding embedding_of(const struct hypergraph *graph, struct random *random,
                              struct budget *budget)
{
    struct embedding embedding = {.count = graph->count,
                                  .tasks = NEW(size_t, graph->count),
                                  .part_start = NEW(size_t, graph->count / 2 + 1)};
    for (size_t direction = 0; direction < DIRECTIONS; direction++) {
        embedding.along[direction] = NEW(double, graph->count);
        for (size_t task = 0; task < graph->count; task++)
            embedding.along[direction][task] = (double)task;
    }
    const struct springs all = springs_of(graph);
    size_t *place = alloc_indices(graph->count, NONE);
    find_parts(&embedding, &all, place);
    for (size_t i = 0; i < embedding.part_count; i++) {
        const size_t *tasks = embedding.tasks + embedding.part_start[i];
        const size_t count = embedding.part_start[i + 1] - embedding.part_start[i];
        if (count < SMALLEST_PART)
            continue;
        if (!budget_has_time(budget))
            break;
        const struct springs part = springs_of_part(&all, tasks, count, place);
        struct coordinates *points = spectrum_points(&part, random, budget);
        take_coordinate(embedding.along[0], tasks, count, points, 0);
        spectrum_align(points, count);
        for (size_t axis = 0; axis < AXES; axis++)
            take_coordinate(embedding.along[1 + axis], tasks, count, points, axis);
        free(points);
        free(part.start);
        free(part.entry);
    }
    sort_parts(&embedding, embedding.tasks, by_increasing_key, embedding.along[0]);
    budget_spend(budget, 3 * (double)hypergraph_extent(graph));
    free(place);
    free(all.start);
    free(all.entry);
    return embedding;
}

void embedding_free(struct embedding *embedding)
{
    free(embedding->tasks);
    free(embedding->part_start);
    for (size_t direction = 0; direction < DIRECTIONS; direction++)
        free(embedding->along[direction]);
    *embedding = (struct embedding){0};
}

size_t *ranking_along(const struct embedding *embedding, size_t direction, bool reversed)
{
    size_t *ranking = COPY(size_t, embedding->tasks, embedding->count);
    if (direction > 0)
        sort_parts(embedding, ranking, by_increasing_key, embedding->along[direction]);
    for (size_t i = 0; reversed && i < embedding->part_count; i++)
        for (size_t a = embedding->part_start[i], b = embedding->part_start[i + 1] - 1; a < b;
             a++, b--) {
            const size_t task = ranking[a];
            ranking[a] = ranking[b];
            ranking[b] = task;
        }
    return ranking;
}

size_t *ranking_by_depth(const struct embedding *embedding, const struct hypergraph *graph,
                         bool from_end)
{
    const struct lists before = from_end ? graph->successors : graph->predecessors;
    double *depth = NEW(double, graph->count);
    for (size_t i = 0; i < graph->count; i++) {
        const size_t task = from_end ? graph->count - 1 - i : i;
        FOR_EACH (other, before, task)
            depth[task] = fmax(depth[task], depth[other] + 1);
    }
    size_t *ranking = ranking_along(embedding, 0, false);
    sort_parts(embedding, ranking, from_end ? by_decreasing_key : by_increasing_key, depth);
    free(depth);
    return ranking;
}
