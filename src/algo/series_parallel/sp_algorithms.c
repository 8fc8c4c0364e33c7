#include "algo/series_parallel/sp_algorithms.h"

#include "algo/chains/phase_cut.h"
#include "algo/series_parallel/sp_order.h"
#include "graph/shape.h"
#include "schedule/lifetime.h"

static enum fit fit_tree(const struct graph *graph, enum model model, struct error *why_not)
{
    const size_t fork = shape_first_branch(graph, graph->successors);
    const size_t join = shape_first_branch(graph, graph->predecessors);
    if (fork != NONE && join != NONE) {
        error_set(why_not,
                  "not a tree: %s has %zu successors and %s has %zu predecessors; use avg-sp",
                  graph_label(graph, fork), lists_count(graph->successors, fork),
                  graph_label(graph, join), lists_count(graph->predecessors, join));
        return FIT_NONE;
    }
    const struct items *items = &graph->items[model];
    /* An input may be read along one branch, so that its last consumer is the same in every order.
     */
    if (items->initial > 0 && sp_order_is_exact(graph, model))
        return FIT_EXACT;
    for (size_t item = 0; items->shared && item < items->count; item++) {
        if (item_is_shared(items, item)) {
            error_set(why_not, "under WSC %zu tasks share %s%s; use %s, or the WLA model",
                      lists_count(items->consumers, item), items->node ? "" : "the data of ",
                      item_label(graph, model, item),
                      algorithm_cuts.fit(graph, model, NULL) != FIT_NONE ? "cuts" : "avg-sp");
            return FIT_NONE;
        }
    }
    return FIT_EXACT;
}

static bool run_for_cost(const struct request *request, struct result *result, struct error *error)
{
    (void)error;
    sp_order(request, GOAL_AVERAGE, result);
    return true;
}

const struct algorithm algorithm_tree = {
    .name = "tree",
    .summary = "merges subtrees by ratio (Adolphson and Hu)",
    .needs = "in-trees; out-trees under WLA",
    .fit = fit_tree,
    .run = run_for_cost,
};

static enum fit fit_for_cost(const struct graph *graph, enum model model, struct error *why_not)
{
    (void)why_not;
    return sp_order_is_exact(graph, model) ? FIT_EXACT : FIT_HEURISTIC;
}

const struct algorithm algorithm_avg_sp = {
    .name = "avg-sp",
    .summary = "merges series-parallel branches by ratio",
    .needs = "any graph",
    .fit = fit_for_cost,
    .fits_all = true,
    .run = run_for_cost,
};

static enum fit fit_for_peak(const struct graph *graph, enum model model, struct error *why_not)
{
    (void)why_not;
    return sp_order_is_exact(graph, model) ? FIT_LEAST_PEAK : FIT_HEURISTIC;
}

static bool run_for_peak(const struct request *request, struct result *result, struct error *error)
{
    (void)error;
    sp_order(request, GOAL_PEAK, result);
    return true;
}

const struct algorithm algorithm_peak_sp = {
    .name = "peak-sp",
    .summary = "merges branches for the least peak instead",
    .needs = "any graph",
    .fit = fit_for_peak,
    .fits_all = true,
    .run = run_for_peak,
};
