#include "algo/series_parallel/tree.h"

#include "algo/series_parallel/sp_order.h"
#include "graph/shape.h"

static enum fit fit(const struct graph *graph, enum model model, struct error *why_not)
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
    for (size_t item = 0; items->shared && item < items->count; item++) {
        if (items->size[item] > 0 && lists_count(items->consumers, item) > 1) {
            error_set(why_not, "under WSC %zu tasks share the data of %s; use %s, or the WLA model",
                      lists_count(items->consumers, item),
                      graph_label(graph, items->producer[item]),
                      graph->shape == SHAPE_K_CHAIN ? "cuts" : "avg-sp");
            return FIT_NONE;
        }
    }
    return FIT_EXACT;
}

static bool run(const struct request *request, struct result *result, struct error *error)
{
    (void)error;
    sp_order(request, GOAL_AVERAGE, result);
    return true;
}

const struct algorithm algorithm_tree = {
    .name = "tree",
    .summary = "merges subtrees by ratio (Adolphson and Hu)",
    .needs = "in-trees; out-trees under WLA",
    .fit = fit,
    .run = run,
};
