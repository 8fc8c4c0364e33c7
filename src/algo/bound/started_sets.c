#include "algo/bound/started_sets.h"

#include <float.h>
#include <math.h>

#define STEPS_PER_ENTRY 8 /* of the window, to build a closure problem */

struct started_sets started_sets_new(const struct window_arrays *arrays, double total_size)
{
    const size_t count = arrays->count;
    return (struct started_sets){
        .arrays = arrays,
        .total_size = total_size,
        .status = NEW(enum task_status, count),
        .node = NEW(size_t, count),
        .ends = {{.started = NEW(bool, count)}, {.started = NEW(bool, count)}},
        .found = {.started = NEW(bool, count)}};
}

void started_sets_free(struct started_sets *sets)
{
    free(sets->status);
    free(sets->node);
    free(sets->ends[0].started);
    free(sets->ends[1].started);
    free(sets->found.started);
}

static void weigh(const struct window_arrays *arrays, struct started_set *set)
{
    set->time = 0;
    set->memory = arrays->base;
    for (size_t task = 0; task < arrays->count; task++) {
        set->time += set->started[task] ? arrays->time[task] : 0;
        set->memory += set->started[task] ? arrays->rise[task] : 0;
    }
    for (size_t item = 0; item < arrays->shared_count; item++) {
        bool freed = true;
        FOR_EACH (consumer, arrays->consumers, item)
            freed &= set->started[consumer];
        set->memory -= freed ? arrays->size[item] : 0;
    }
}

void started_sets_settle(struct started_sets *sets)
{
    const struct window_arrays *arrays = sets->arrays;
    enum task_status *status = sets->status;
    for (size_t task = arrays->count; task-- > 0;)
        if (status[task] == STATUS_STARTED)
            FOR_EACH (predecessor, arrays->predecessors, task)
                status[predecessor] = STATUS_STARTED;
    for (size_t task = 0; task < arrays->count; task++) {
        if (status[task] == STATUS_WAITING)
            FOR_EACH (successor, arrays->successors, task)
                status[successor] = STATUS_WAITING;
        sets->ends[0].started[task] = status[task] == STATUS_STARTED;
        sets->ends[1].started[task] = status[task] != STATUS_WAITING;
    }
    weigh(arrays, &sets->ends[0]);
    weigh(arrays, &sets->ends[1]);
    sets->earliest = sets->ends[0].time;
    sets->latest = sets->ends[1].time;
    sets->least_memory = sets->ends[0].memory;
}

/* Returns the level of the highest line of that slope, and leaves in `found` a set that it touches,
 * or else the smallest set. */
static double touch(struct started_sets *sets, double slope, struct budget *budget)
{
    const struct window_arrays *arrays = sets->arrays;
    struct min_closure *closure = window_arrays_closure(arrays, sets->status, 1, slope, sets->node);
    budget_spend(budget, STEPS_PER_ENTRY * (double)window_arrays_extent(arrays));
    size_t layers;
    size_t *layer_of =
        min_closure_solve(closure, budget) ? min_closure_layers(closure, &layers) : NULL;
    for (size_t task = 0; task < arrays->count; task++)
        sets->found.started[task] = sets->status[task] == STATUS_OPEN
                                        ? layer_of && layer_of[sets->node[task]] == 0
                                        : sets->status[task] == STATUS_STARTED;
    weigh(arrays, &sets->found);
    const double level = sets->least_memory - slope * sets->earliest + min_closure_bound(closure);
    free(layer_of);
    min_closure_free(closure);
    const double magnitude = sets->total_size + fabs(slope) * arrays->makespan;
    return level - (double)(window_arrays_extent(arrays) + 16) * 0x1p-50 * magnitude;
}

bool started_sets_narrow(struct started_sets *sets, double time, struct budget *budget,
                         struct floor_line *line)
{
    struct started_set *ends = sets->ends;
    /* Any slope gives a true line, and one that is too steep would overflow. */
    const double steepest = fmin(1e6 * sets->total_size / sets->arrays->makespan, DBL_MAX);
    const double width = ends[1].time - ends[0].time;
    const double slope = width > 0 ? (ends[1].memory - ends[0].memory) / width : 0;
    line->slope = fmax(-steepest, fmin(slope, steepest));
    line->level = touch(sets, line->slope, budget);
    const struct started_set found = sets->found;
    if (!(found.time > ends[0].time && found.time < ends[1].time))
        return false;
    sets->found = ends[found.time > time];
    ends[found.time > time] = found;
    return true;
}
