#include "algo/series_parallel/sp_merge.h"

#include "algo/chains/phase_cut.h"
#include "algo/series_parallel/sp_parts.h"
#include "algo/series_parallel/sp_solve.h"
#include "base/sort.h"
#include "schedule/lifetime.h"

/* How many tasks the pumpkins may hold in all by default. Each counts as that many more than it
 * has. */
#define PUMPKIN_TASKS 2e5
#define PUMPKIN_OVERHEAD 30
/* The share of the effort of one run of `cuts` that all the pumpkins get together. */
#define CUTS_EFFORT 0.25

static bool may_have_phases(const struct sp_parts *parts, const struct sp_part *part)
{
    const struct items *items = &parts->graph->items[parts->model];
    if (part->fork != NONE)
        FOR_EACH (item, items->outputs, part->fork)
            if (item_is_shared(items, item))
                return part->join == NONE || sp_parts_share(parts, part->fork, part->join) == 0;
    return false;
}

/* Chooses the smallest parts that the budget pays for, and returns their weight. */
static double choose_parts(const struct sp_parts *parts, double budget, bool *chosen)
{
    double *weight = NEW(double, parts->count);
    for (size_t i = 0; i < parts->count; i++)
        weight[i] = (double)(parts->parts[i].task_count + PUMPKIN_OVERHEAD);
    size_t *by_weight = sorted_indices(parts->count, by_increasing_key, weight);
    double total = 0;
    for (size_t i = 0; i < parts->count && total + weight[by_weight[i]] <= budget; i++) {
        chosen[by_weight[i]] = may_have_phases(parts, &parts->parts[by_weight[i]]);
        total += chosen[by_weight[i]] ? weight[by_weight[i]] : 0;
    }
    free(weight);
    free(by_weight);
    return total;
}

/* Once a part is a chain, the last of its tasks with a share of the fork's data takes them all. */
static void pool_shares(struct sp_parts *parts, const struct sp_part *part, const size_t *chain)
{
    const struct items *items = &parts->graph->items[parts->model];
    size_t last = NONE;
    size_t last_at = NONE;
    for (size_t step = part->task_count; step-- > 0;) {
        const size_t task = chain[step];
        for (size_t at = items->inputs.start[task]; at < items->inputs.start[task + 1]; at++) {
            const double share = parts->rises.share[at];
            if (share == 0 || items->producer[items->inputs.entry[at]] != part->fork)
                continue;
            if (last == NONE) {
                last = task;
                last_at = at;
            }
            parts->rises.share[at] -= share;
            parts->rises.rise[task] += share;
            parts->rises.share[last_at] += share;
            parts->rises.rise[last] -= share;
        }
    }
}

static void merge_part(const struct request *request, struct sp_parts *parts, size_t index,
                       double effort)
{
    const struct sp_part *part = &parts->parts[index];
    struct part_pumpkin pumpkin = sp_part_pumpkin(parts, index);
    struct request inner = request_for(pumpkin.graph, request->model);
    inner.seed = request->seed;
    inner.threads = 1;
    inner.effort = effort;
    inner.deadline = request->deadline;
    inner.monitor = request->monitor;
    inner.part = true;
    struct result result;
    if (pumpkin.graph && algorithm_run(&algorithm_cuts, &inner, &result, NULL)) {
        size_t *chain = NEW(size_t, part->task_count);
        size_t placed = 0;
        for (size_t step = 1; step + 1 < pumpkin.graph->task_count; step++)
            FOR_EACH (task, pumpkin.tasks, result.order[step])
                chain[placed++] = task;
        sp_tree_set_chain(sp_subtree(parts->tree, part->node), chain);
        pool_shares(parts, part, chain);
        free(chain);
        result_free(&result);
    }
    part_pumpkin_free(&pumpkin);
}

size_t *sp_merge_by_cuts(const struct request *request)
{
    const struct graph *graph = request->graph;
    struct sp_parts parts;
    if (!sp_parts_find(graph, request->model, &parts))
        return COPY(size_t, graph->topological, graph->task_count);
    bool *chosen = NEW(bool, parts.count);
    const double total = choose_parts(&parts, request->effort * PUMPKIN_TASKS, chosen);
    for (size_t i = 0; i < parts.count && !request_stopped(request); i++)
        if (chosen[i])
            merge_part(request, &parts, i,
                       request->effort * CUTS_EFFORT *
                           (double)(parts.parts[i].task_count + PUMPKIN_OVERHEAD) / total);
    size_t *order = NEW(size_t, graph->task_count);
    sp_least_cost(parts.tree, parts.rises.rise, NULL, graph->time, order);
    free(chosen);
    sp_parts_free(&parts);
    return order;
}
