#include "algo/chains/phase_cut.h"

#include "algo/chains/cut_result.h"
#include "algo/chains/cut_search.h"

#define DEFAULT_STEPS 2e9

static enum fit fit(const struct graph *graph, enum model model, struct error *why_not)
{
    return cut_search_applies("cuts", graph, model, why_not) ? FIT_EXACT_IF_DONE : FIT_NONE;
}

static struct cut best_cut(const struct request *request, const struct phases *phases,
                           struct result *result)
{
    if (phases->lanes.bypass == 0) {
        result->optimal = true;
        return phases_cut_by_ratio(phases);
    }
    struct core core = core_find(phases, NONE);
    struct budget budget = request_budget(request, DEFAULT_STEPS);
    const struct cut cut = cut_search(request, &core, &budget, result);
    core_free(&core);
    return cut;
}

static bool run(const struct request *request, struct result *result, struct error *error)
{
    return cut_solve(request, best_cut, result, error);
}

const struct algorithm algorithm_cuts = {
    .name = "cuts",
    .summary = "the best split into two phases, by search",
    .needs = "k-chains and pumpkins under WSC",
    .fit = fit,
    .run = run,
};
