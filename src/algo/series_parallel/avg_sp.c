#include "algo/series_parallel/avg_sp.h"

#include "algo/series_parallel/sp_order.h"

static enum fit fit(const struct graph *graph, enum model model, struct error *why_not)
{
    (void)why_not;
    return sp_order_is_exact(graph, model) ? FIT_EXACT : FIT_HEURISTIC;
}

static bool run(const struct request *request, struct result *result, struct error *error)
{
    (void)error;
    sp_order(request, GOAL_AVERAGE, result);
    return true;
}

const struct algorithm algorithm_avg_sp = {
    .name = "avg-sp",
    .summary = "merges series-parallel branches by ratio",
    .needs = "any graph",
    .fit = fit,
    .run = run,
};
