#include "algo/auto/auto.h"

#include "algo/anneal/peak_cap.h"
#include "algo/auto/direct.h"
#include "algo/auto/divide_and_conquer.h"
#include "algo/bound/held.h"

#include <math.h>

/* Leaves the order NULL if no direct method fits. */
static void run_direct(const struct request *request, struct result *result)
{
    const struct algorithm *method = direct_method(request->graph, request->model);
    if (!method)
        return;
    struct request plain = request_within(request);
    plain.part = request->part || request_peak_aim(request) < INFINITY;
    if (request->deadline > 0)
        plain = request_share(&plain, 0.75);
    algorithm_run(method, &plain, result, NULL);
}

/* The least cost, whatever the peak. */
static struct proof lower_cost(struct search *search, struct starts *starts,
                               const struct result *direct)
{
    const struct request *request = search->request;
    const struct window all = {0, request->graph->task_count};
    const bool capped = request_peak_aim(request) < INFINITY;
    if (request->start)
        starts_keep(starts, request->start, all.to, NULL);
    if (direct->order)
        starts_add(starts, search, all, direct, INFINITY);
    if (direct->optimal)
        return (struct proof){true, direct->lower_bound};
    starts_gather(starts, search, all, INFINITY);
    const double known =
        fmax(direct->lower_bound, bound_held_value(request->graph, request->model));
    request_bound(request, known);
    const struct request share = request_share(request, capped || direct->has_bound ? 0.4 : 1);
    struct proof proof = solve_window(search, starts, all, &share);
    proof.bound = fmax(proof.bound, known);
    return proof;
}

static struct totals totals_of(const struct search *search)
{
    return order_totals(search->request->graph, search->request->model, search->sequence.order);
}

static bool run(const struct request *request, struct result *result, struct error *error)
{
    const double aim = request_peak_aim(request);
    struct result direct = *result;
    run_direct(request, &direct);
    if (direct.optimal && direct.totals.peak <= aim) {
        *result = direct;
        result->least_peak |= direct.totals.peak == 0;
        return true;
    }
    struct search search = search_begin(request);
    struct starts starts = {0};
    const struct proof proof = lower_cost(&search, &starts, &direct);
    struct totals totals = totals_of(&search);
    result->has_bound = true;
    result->lower_bound = proof.optimal ? totals.cost : proof.bound;
    request_bound(request, result->lower_bound);
    double least_peak = 0;
    if (totals.peak > aim) {
        const struct request share = request_share(request, request->deadline > 0 ? 1 : 0.8);
        least_peak = capping_run(&search, &starts, &share);
        totals = totals_of(&search);
    }
    result->least_peak = !number_less(least_peak, totals.peak);
    if (!search.method)
        search.method = algorithm_auto.name;
    const bool found = search_conclude(&search, result, error);
    if (found && direct.order && direct.totals.cost <= totals.cost &&
        direct.totals.peak <= fmax(aim, totals.peak)) {
        direct.has_bound = true;
        direct.lower_bound = result->lower_bound;
        direct.least_peak = result->least_peak && direct.totals.peak <= totals.peak;
        result_free(result);
        *result = direct;
    } else {
        result_free(&direct);
    }
    starts_free(&starts);
    search_free(&search);
    return found;
}

static enum fit fit(const struct graph *graph, enum model model, struct error *why_not)
{
    const struct algorithm *method = direct_method(graph, model);
    return method ? method->fit(graph, model, why_not) : FIT_EXACT_IF_DONE;
}

const struct algorithm algorithm_auto = {
    .name = "auto",
    .summary = "exact if it can, else annealing and a bound",
    .needs = "any graph",
    .fit = fit,
    .run = run,
};
