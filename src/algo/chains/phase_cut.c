#include "algo/chains/phase_cut.h"

#include "algo/chains/cut_result.h"
#include "algo/chains/cut_search.h"

#define DEFAULT_STEPS 2e9

static enum fit fit(const struct graph *graph, enum model model, struct error *why_not)
{
    return cut_search_applies("cuts", graph, model, why_not) ? FIT_EXACT_IF_DONE : FIT_NONE;
}

/* Data of size 0 may stay as long as it likes, so the cut is wherever the ratios put it. */
static struct cut_outcome cut_by_ratio(const struct phases *phases)
{
    struct cut none = cut_new(&phases->lanes);
    struct cut_order merged = cut_order_best(&phases->lanes, &none);
    const struct cut_outcome outcome = {.cut = phases_cut_of(phases, merged.order), .proven = true};
    cut_order_free(&merged);
    cut_free(&none);
    return outcome;
}

static struct cut_outcome cut_by_search(const struct request *request, const struct phases *phases)
{
    struct core core = core_find(phases);
    const double steps = request->deadline > 0 ? INFINITY : DEFAULT_STEPS * request->effort;
    const struct cut_outcome outcome = cut_search(request, &core, steps);
    core_free(&core);
    return outcome;
}

static bool run(const struct request *request, struct result *result, struct error *error)
{
    struct phases phases;
    if (!phases_find(request->graph, &phases, NULL))
        return result_without_phases(request->graph, result, error);
    struct cut_outcome outcome =
        phases.lanes.bypass > 0 ? cut_by_search(request, &phases) : cut_by_ratio(&phases);
    result_from_cut(&phases.lanes, &outcome.cut, result);
    result->optimal = outcome.proven;
    result->has_bound = true;
    result->lower_bound = outcome.lower_bound;
    cut_free(&outcome.cut);
    phases_free(&phases);
    return true;
}

const struct algorithm algorithm_cuts = {
    .name = "cuts",
    .summary = "the best phase cut, by branch and bound",
    .needs = "k-chains and pumpkins under WSC",
    .fit = fit,
    .run = run,
};
