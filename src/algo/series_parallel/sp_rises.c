#include "algo/series_parallel/sp_rises.h"

#include "algo/core/rounding.h"
#include "schedule/lifetime.h"
#include "schedule/schedule.h"

/* Sets the share of each consumer that no other consumer must follow to 1, and returns how many
 * of those each item has. */
static size_t *mark_last_consumers(const struct items *items, struct sp_tree tree, double *share)
{
    size_t *step_in_one = sp_tree_steps(tree, true);
    size_t *step_in_other = sp_tree_steps(tree, false);
    size_t *one = order_steps(step_in_one, tree.task_count);
    size_t *latest = NEW(size_t, items->count);
    size_t *candidates = NEW(size_t, items->count);
    for (size_t step = tree.task_count; step-- > 0;) {
        const size_t task = one[step];
        for (size_t at = items->inputs.start[task]; at < items->inputs.start[task + 1]; at++) {
            const size_t item = items->inputs.entry[at];
            if (step_in_other[task] >= latest[item]) {
                latest[item] = step_in_other[task];
                candidates[item]++;
                share[at] = 1;
            }
        }
    }
    free(step_in_one);
    free(step_in_other);
    free(one);
    free(latest);
    return candidates;
}

struct sp_rises sp_rises_of(const struct graph *graph, enum model model, struct sp_tree tree)
{
    const struct items *items = &graph->items[model];
    const bool exact_sums = rounding_spares_sums(graph, model);
    struct sp_rises rises = {.rise = NEW(double, graph->task_count),
                             .rest = exact_sums ? NULL : NEW(double, graph->task_count),
                             .exact = true};
    size_t *candidates = NULL;
    if (items->shared) {
        rises.share = NEW(double, items->inputs.start[graph->task_count]);
        candidates = mark_last_consumers(items, tree, rises.share);
    }
    for (size_t task = 0; task < graph->task_count; task++) {
        struct sum rise = task_data(items, items->outputs, task);
        for (size_t at = items->inputs.start[task]; at < items->inputs.start[task + 1]; at++) {
            const size_t item = items->inputs.entry[at];
            if (candidates) {
                rises.share[at] *= items->size[item] / (double)candidates[item];
                rises.exact &= candidates[item] == 1 || items->size[item] == 0;
            }
            sum_add(&rise, candidates ? -rises.share[at] : -items->size[item]);
        }
        if (rises.rest)
            rises.rest[task] = sum_rest(rise);
        rises.rise[task] = sum_value(rise);
    }
    free(candidates);
    return rises;
}

void sp_rises_free(struct sp_rises *rises)
{
    free(rises->rise);
    free(rises->rest);
    free(rises->share);
}
