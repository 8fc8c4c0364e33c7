#include "algo/series_parallel/peak_sp.h"

#include "algo/series_parallel/sp_order.h"

static enum fit fit(const struct graph *graph, enum model model, struct error *why_not)
{
    (void)why_not;
    return sp_order_is_exact(graph, model) ? FIT_LEAST_PEAK : FIT_HEURISTIC;
}

static bool run(const struct request *request, struct result *result, struct error *error)
{
    (void)error;
    sp_order(request, GOAL_PEAK, result);
    return true;
}

const struct algorithm algorithm_peak_sp = {
    .name = "peak-sp",
    .summary = "merges branches for the least peak instead",
    .needs = "any graph",
    .fit = fit,
    .run = run,
};
