#include "algo/auto.h"

#include "algo/anneal.h"
#include "algo/starts.h"
#include "algo/table.h"

static bool run(const struct request *request, struct result *result, struct error *error)
{
    static const char *const exact[] = {"min-cut", "cuts", "tree", "avg-sp"};
    for (size_t i = 0; i < COUNT_OF(exact) && request->goal == GOAL_AVERAGE; i++) {
        const struct algorithm *method = algorithm_find(exact[i]);
        if (!method || method->fit(request->graph, request->model, NULL) < FIT_EXACT_IF_DONE)
            continue;
        if (algorithm_run(method, request, result, NULL) &&
            result->totals.peak <= request->max_peak)
            return true;
        result_free(result);
        break;
    }
    return algorithm_run(&algorithm_anneal, request, result, error);
}

const struct algorithm algorithm_auto = {
    .name = "auto",
    .summary = "an exact method if one finishes, else annealing and a bound",
    .needs = "any graph",
    .fit = fit_any,
    .run = run,
};
