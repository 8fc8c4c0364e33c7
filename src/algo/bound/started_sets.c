#include "algo/bound/started_sets.h"

#include "algo/core/min_closure.h"
#include "base/alloc.h"

#include <float.h>
#include <math.h>

#define STEPS_PER_ENTRY 8 /* of the piece, to build a closure problem */

struct started_sets started_sets_new(const struct piece *piece, double total_size)
{
    const size_t count = piece->count;
    return (struct started_sets){
        .piece = piece,
        .total_size = total_size,
        .fate = NEW(enum fate, count),
        .node = NEW(size_t, count),
        .ends = {{.started = NEW(bool, count)}, {.started = NEW(bool, count)}},
        .found = {.started = NEW(bool, count)}};
}

void started_sets_free(struct started_sets *sets)
{
    free(sets->fate);
    free(sets->node);
    free(sets->ends[0].started);
    free(sets->ends[1].started);
    free(sets->found.started);
}

static void weigh(const struct piece *piece, struct started_set *set)
{
    set->time = set->memory = 0;
    for (size_t task = 0; task < piece->count; task++) {
        set->time += set->started[task] ? piece->time[task] : 0;
        set->memory += set->started[task] ? piece->rise[task] : 0;
    }
    for (size_t item = 0; item < piece->shared_count; item++) {
        bool freed = true;
        FOR_EACH (consumer, piece->consumers, item)
            freed &= set->started[consumer];
        set->memory -= freed ? piece->size[item] : 0;
    }
}

void started_sets_settle(struct started_sets *sets)
{
    const struct piece *piece = sets->piece;
    enum fate *fate = sets->fate;
    for (size_t task = piece->count; task-- > 0;)
        if (fate[task] == FATE_STARTED)
            FOR_EACH (predecessor, piece->predecessors, task)
                fate[predecessor] = FATE_STARTED;
    for (size_t task = 0; task < piece->count; task++) {
        if (fate[task] == FATE_WAITING)
            FOR_EACH (successor, piece->successors, task)
                fate[successor] = FATE_WAITING;
        sets->ends[0].started[task] = fate[task] == FATE_STARTED;
        sets->ends[1].started[task] = fate[task] != FATE_WAITING;
    }
    weigh(piece, &sets->ends[0]);
    weigh(piece, &sets->ends[1]);
    sets->earliest = sets->ends[0].time;
    sets->latest = sets->ends[1].time;
    sets->least_memory = sets->ends[0].memory;
}

static void add_open_tasks(const struct started_sets *sets, double slope, struct choices *choices)
{
    const struct piece *piece = sets->piece;
    for (size_t task = 0; task < piece->count; task++) {
        if (sets->fate[task] != FATE_OPEN)
            continue;
        sets->node[task] = choices_add(choices, piece->rise[task] - slope * piece->time[task]);
        FOR_EACH (predecessor, piece->predecessors, task)
            if (sets->fate[predecessor] == FATE_OPEN)
                choices_imply(choices, sets->node[task], sets->node[predecessor]);
    }
}

static void add_open_items(const struct started_sets *sets, struct choices *choices)
{
    const struct piece *piece = sets->piece;
    for (size_t item = 0; item < piece->shared_count; item++) {
        bool open = false;
        bool held = false;
        FOR_EACH (consumer, piece->consumers, item) {
            open |= sets->fate[consumer] == FATE_OPEN;
            held |= sets->fate[consumer] == FATE_WAITING;
        }
        if (held || !open)
            continue;
        const size_t freed = choices_add(choices, -piece->size[item]);
        FOR_EACH (consumer, piece->consumers, item)
            if (sets->fate[consumer] == FATE_OPEN)
                choices_imply(choices, freed, sets->node[consumer]);
    }
}

/* Returns the level of the highest line of that slope, and leaves in `found` a set that it touches,
 * or else the smallest set. */
static double touch(struct started_sets *sets, double slope, const struct request *request,
                    double *steps)
{
    const struct piece *piece = sets->piece;
    struct choices choices = {0};
    add_open_tasks(sets, slope, &choices);
    add_open_items(sets, &choices);
    struct closure *closure = closure_new(&choices, 0);
    *steps -= STEPS_PER_ENTRY * (double)piece_extent(piece);
    size_t layers;
    size_t *layer_of =
        closure_solve(closure, request, steps) ? closure_layers(closure, &layers) : NULL;
    for (size_t task = 0; task < piece->count; task++)
        sets->found.started[task] = sets->fate[task] == FATE_OPEN
                                        ? layer_of && layer_of[sets->node[task]] == 0
                                        : sets->fate[task] == FATE_STARTED;
    weigh(piece, &sets->found);
    const double level = sets->least_memory - slope * sets->earliest + closure_bound(closure);
    free(layer_of);
    closure_free(closure);
    const double magnitude = sets->total_size + fabs(slope) * piece->makespan;
    return level - (double)(piece_extent(piece) + 16) * 0x1p-50 * magnitude;
}

bool started_sets_narrow(struct started_sets *sets, double time, const struct request *request,
                         double *steps, struct floor_line *line)
{
    struct started_set *ends = sets->ends;
    /* Any slope gives a true line, and one that is too steep would overflow. */
    const double steepest = fmin(1e6 * sets->total_size / sets->piece->makespan, DBL_MAX);
    const double width = ends[1].time - ends[0].time;
    const double slope = width > 0 ? (ends[1].memory - ends[0].memory) / width : 0;
    line->slope = fmax(-steepest, fmin(slope, steepest));
    line->level = touch(sets, line->slope, request, steps);
    const struct started_set found = sets->found;
    if (!(found.time > ends[0].time && found.time < ends[1].time))
        return false;
    sets->found = ends[found.time > time];
    ends[found.time > time] = found;
    return true;
}
