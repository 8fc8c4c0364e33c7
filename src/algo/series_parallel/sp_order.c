#include "algo/series_parallel/sp_order.h"

#include "algo/baseline/depth_first.h"
#include "algo/baseline/greedy.h"
#include "algo/core/better.h"
#include "algo/core/rounding.h"
#include "algo/series_parallel/sp_explain.h"
#include "algo/series_parallel/sp_merge.h"
#include "algo/series_parallel/sp_rises.h"
#include "algo/series_parallel/sp_solve.h"
#include "graph/series_parallel.h"
#include "graph/sp_ize.h"
#include "schedule/lifetime.h"

#include <string.h>

/* How many tasks and edges the rounds of improvement may visit by default. */
#define IMPROVEMENT_STEPS 1.5e6
#define MOST_ROUNDS 40

/* Returns whether the tree allows every valid order. */
static bool decompose(const struct graph *graph, struct sp_tree *tree)
{
    if (graph->shape != SHAPE_DAG)
        return sp_decompose(graph, tree);
    size_t *guide = depth_first_order(graph);
    const bool exact = sp_ize(graph->task_count, graph->predecessors, guide, false, tree);
    free(guide);
    return exact;
}

bool sp_order_is_exact(const struct graph *graph, enum model model)
{
    if (graph->shape != SHAPE_DAG && !graph->items[model].shared)
        return true;
    struct sp_tree tree;
    bool exact = decompose(graph, &tree);
    if (exact) {
        struct sp_rises rises = sp_rises_of(graph, model, tree);
        exact = rises.exact;
        sp_rises_free(&rises);
    }
    sp_tree_free(&tree);
    return exact;
}

/* A new array of how far each task's step lies above what it finds held. */
static double *tops_of(const struct graph *graph, enum model model, const double *rise)
{
    const struct items *items = &graph->items[model];
    /* What a task finds held was in the step before, unless it is the first and finds inputs. */
    const double least = items->initial > 0 ? -INFINITY : 0;
    double *top = NEW(double, graph->task_count);
    for (size_t task = 0; task < graph->task_count; task++) {
        const double added = graph->free_rule == FREE_AT_END
                                 ? sum_value(task_data(items, items->outputs, task))
                                 : rise[task];
        top[task] = fmax(added + graph->scratch[task], least);
    }
    return top;
}

/* Returns whether the order is the best of those that the tree allows. */
static bool solve(const struct request *request, enum goal goal, struct sp_tree tree, size_t *order)
{
    struct sp_rises rises = sp_rises_of(request->graph, request->model, tree);
    if (goal == GOAL_PEAK) {
        double *top = tops_of(request->graph, request->model, rises.rise);
        sp_least_peak(tree, rises.rise, top, order);
        free(top);
    } else {
        sp_least_cost(tree, rises.rise, rises.exact ? rises.rest : NULL, request->graph->time,
                      order);
    }
    const bool exact = rises.exact;
    sp_rises_free(&rises);
    return exact;
}

/* The graph's predecessors, or if `backwards` its successors, with edges to each item's last
 * consumer in `order` from its other consumers. */
static struct lists needs_for_fixed_rises(const struct graph *graph, const struct items *items,
                                          const size_t *order, bool backwards)
{
    const size_t count = graph->task_count;
    const size_t most = graph->successors.start[count] + items->inputs.start[count];
    size_t *from = NEW(size_t, most);
    size_t *to = NEW(size_t, most);
    size_t *last = alloc_indices(items->count, NONE);
    size_t edges = 0;
    for (size_t step = count; step-- > 0;) {
        const size_t task = order[step];
        FOR_EACH (successor, graph->successors, task) {
            from[edges] = task;
            to[edges++] = successor;
        }
        FOR_EACH (item, items->inputs, task) {
            if (last[item] == NONE) {
                last[item] = task;
            } else if (items->size[item] > 0) {
                from[edges] = task;
                to[edges++] = last[item];
            }
        }
    }
    struct lists needs = lists_group(count, backwards ? from : to, backwards ? to : from, edges);
    lists_drop_repeats(&needs, count, count);
    free(from);
    free(to);
    free(last);
    return needs;
}

struct sp_tree sp_tree_along(const struct graph *graph, enum model model, const size_t *order,
                             bool backwards)
{
    struct lists needs = needs_for_fixed_rises(graph, &graph->items[model], order, backwards);
    struct sp_tree tree;
    sp_ize(graph->task_count, needs, order, backwards, &tree);
    lists_free(&needs);
    return tree;
}

/* Copies a candidate over the best order if it is better. */
static bool keep_better(const struct request *request, enum goal goal, const size_t *candidate,
                        size_t *best, struct totals *best_totals)
{
    const struct totals totals = request_totals(request, candidate);
    if (!totals_better(goal, totals, *best_totals))
        return false;
    *best_totals = totals;
    memcpy(best, candidate, request->graph->task_count * sizeof *best);
    return true;
}

void sp_improve(const struct request *request, enum goal goal, size_t rounds, size_t *order)
{
    const size_t most_idle = 4;
    const struct graph *graph = request->graph;
    struct totals best = request_totals(request, order);
    size_t *current = COPY(size_t, order, graph->task_count);
    for (size_t round = 0, idle = 0; round < rounds && idle < most_idle; round++) {
        if (request_stopped(request))
            break;
        struct sp_tree tree = sp_tree_along(graph, request->model, current, round % 2 == 0);
        solve(request, goal, tree, current);
        idle = keep_better(request, goal, current, order, &best) ? 0 : idle + 1;
        sp_tree_free(&tree);
    }
    free(current);
}

/* Improves the order and, if effort is left, other orders too, since they give other trees. */
static void search_trees(const struct request *request, enum goal goal, size_t *order)
{
    const struct graph *graph = request->graph;
    const size_t other_guides = 3;
    const double affordable =
        request->effort * IMPROVEMENT_STEPS / (double)(graph->task_count + graph->edge_count);
    const size_t rounds = (size_t)fmin(affordable, (double)((1 + other_guides) * MOST_ROUNDS));
    const size_t guides = min_size(other_guides, rounds / 4);
    sp_improve(request, goal, rounds / (1 + guides), order);
    struct totals best = request_totals(request, order);
    for (size_t i = 0; i < guides && !request_stopped(request); i++) {
        const enum greed greed = i == 0 ? GREED_MEMORY : GREED_RATIO;
        size_t *guide = i == 1 ? COPY(size_t, graph->topological, graph->task_count)
                               : greedy_order(graph, request->model, greed);
        sp_improve(request, goal, rounds / (1 + guides), guide);
        keep_better(request, goal, guide, order, &best);
        free(guide);
    }
}

/* Whether rounding in the sums of rises, which is relative to the peak, could show in the cost.
 * Those sums have twice the digits of a double. */
static bool rounding_matters(const struct request *request, const size_t *order)
{
    const double widest_range = 1e16;
    const double exact_limit = 0x1p102;
    const struct graph *graph = request->graph;
    const double total = total_size(graph, request->model);
    if (graph->whole && total < exact_limit && graph->makespan < exact_limit)
        return false;
    const struct totals totals = request_totals(request, order);
    return totals.cost > 0 && totals.peak > widest_range * totals.average;
}

void sp_order(const struct request *request, enum goal goal, struct result *result)
{
    const struct graph *graph = request->graph;
    struct sp_tree tree;
    const bool all_orders = decompose(graph, &tree);
    result->order = NEW(size_t, graph->task_count);
    const bool exact = solve(request, goal, tree, result->order) && all_orders;
    sp_tree_free(&tree);
    if (!exact && goal == GOAL_AVERAGE && graph->shape != SHAPE_DAG) {
        struct totals best = request_totals(request, result->order);
        size_t *merged = sp_merge_by_cuts(request);
        keep_better(request, goal, merged, result->order, &best);
        free(merged);
    }
    if (!exact)
        search_trees(request, goal, result->order);
    if (goal == GOAL_PEAK) {
        result->least_peak = exact;
        return;
    }
    result->optimal = exact && !rounding_matters(request, result->order);
    if (exact && !result->optimal)
        text_add(&result->notices, "the weights span so wide a range that rounding may have "
                                   "decided between orders, so this one is not called optimal\n");
    if (exact && !graph->items[request->model].shared)
        result->findings.block_start = sp_blocks(graph, request->model, result->order);
}
