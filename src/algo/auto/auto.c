#include "algo/auto/auto.h"

#include "algo/anneal/peak_cap.h"
#include "algo/anneal/quick_orders.h"
#include "algo/auto/divide_and_conquer.h"
#include "algo/bound/held.h"
#include "algo/bound/wavefront.h"
#include "algo/exact/exact.h"
#include "algo/sets/recount.h"

#include <math.h>

/* Runs the exact method for the graph's shape. The order stays NULL if there is none. */
static void solve_by_shape(const struct request *request, struct result *result)
{
    const struct algorithm *method = direct_method(request->graph, request->model);
    if (!method)
        return;
    struct request plain = request_within(request);
    plain.part = request->part || request_peak_aim(request) < INFINITY;
    if (request->deadline > 0)
        plain = request_share(&plain, 0.75);
    if (algorithm_run(method, &plain, result, NULL) && plain.part)
        recount_claim(request, result);
}

static double wavefront_of_whole(const struct incumbent *best)
{
    struct request brief = request_share(best->request, best->request->deadline > 0 ? 1 : 0.06);
    brief.start = best->working.order;
    struct bound bound = {0};
    if (!request_stopped(&brief))
        bound_wavefront.compute(&brief, &bound, NULL);
    return bound.value;
}

/* Starts from the best quick order or sweep, splits the graph, and proves or anneals each part,
 * whatever that does to the peak. Returns a lower bound on the cost. */
static double lower_cost(struct incumbent *best, const struct result *by_shape)
{
    const struct request *request = best->request;
    const struct window all = {0, request->graph->task_count};
    if (request->start)
        incumbent_keep(best, request->start, NULL);
    if (by_shape->order)
        quick_order_try(best, all, by_shape, INFINITY);
    struct proof proof = {.optimal = true};
    if (!by_shape->optimal) {
        quick_orders_try(best, all, INFINITY);
        sweep_try(best, all, INFINITY);
        const double known =
            fmax(by_shape->lower_bound, bound_held_value(request->graph, request->model));
        request_bound(request, known);
        /* A goal or a cap only adds work to the default's, so that it never ends higher. */
        const bool shares_effort =
            by_shape->has_bound || (request->deadline > 0 && request_peak_aim(request) < INFINITY);
        const struct request share = request_share(request, shares_effort ? 0.4 : 1);
        proof = divide_and_conquer(best, all, &share);
        proof.bound = fmax(proof.bound, known);
        if (!proof.optimal && all.to > LONGEST_PROVEN)
            proof.bound = fmax(proof.bound, wavefront_of_whole(best));
    }
    return proof.optimal ? request_totals(request, best->working.order).cost : proof.bound;
}

/* Lowers the parts that are too high, if there are any. Returns a lower bound on the peak. */
static double lower_peak(struct incumbent *best)
{
    const struct request *request = best->request;
    if (request_totals(request, best->working.order).peak <= request_peak_aim(request))
        return 0;
    const struct request share = request_share(request, request->deadline > 0 ? 1 : 0.8);
    return peak_cap_search(best, &share);
}

/* The method for the shape explains its order, so its result is preferred where it is as good. */
static void prefer_by_shape(const struct request *request, struct result *by_shape,
                            struct result *result)
{
    const struct totals totals = request_totals(request, result->order);
    if (by_shape->totals.cost > totals.cost ||
        by_shape->totals.peak > fmax(request_peak_aim(request), totals.peak))
        return;
    const struct result searched = *result;
    *result = *by_shape;
    *by_shape = searched;
    result->has_bound = true;
    result->lower_bound = searched.lower_bound;
    result->optimal_within_cap = false;
    result->peak_bound = searched.peak_bound;
    result->least_peak = searched.least_peak && result->totals.peak <= totals.peak;
}

/* Runs `exact` on the whole graph, and takes its result if it ends. The parts of a graph prove
 * nothing about a cap that binds, nor about costs that are too large for doubles to tell apart. */
static bool solve_whole(const struct request *request, struct result *result)
{
    struct request brief = request_share(request, request->deadline > 0 ? 0.2 : 0.5);
    struct result exact;
    brief.part = true;
    if (!algorithm_run(&algorithm_exact, &brief, &exact, NULL))
        return false;
    const bool ended = exact.has_bound && (exact.optimal_within_cap || exact.least_peak);
    result_free(ended ? result : &exact);
    if (ended) {
        *result = exact;
        request_offer(request, result->order, result->totals.cost);
    }
    return ended;
}

static bool run(const struct request *request, struct result *result, struct error *error)
{
    struct result by_shape = *result;
    solve_by_shape(request, &by_shape);
    if (by_shape.optimal && by_shape.totals.peak <= request_peak_aim(request)) {
        *result = by_shape;
        result->least_peak |= by_shape.totals.peak == 0;
        return true;
    }

    const bool capped = request->goal == GOAL_AVERAGE && request->max_peak < INFINITY;
    if ((capped || recount_is_due(request)) && solve_whole(request, result)) {
        result_free(&by_shape);
        return true;
    }

    struct incumbent best = incumbent_new(request);
    result->has_bound = true;
    result->lower_bound = lower_cost(&best, &by_shape);
    request_bound(request, result->lower_bound);
    result->peak_bound = lower_peak(&best);
    result->least_peak =
        number_within_cap(request_totals(request, best.working.order).peak, result->peak_bound);

    if (!best.method)
        best.method = algorithm_auto.name;
    const bool found = incumbent_conclude(&best, result, error);
    if (found && by_shape.order)
        prefer_by_shape(request, &by_shape, result);
    result_free(&by_shape);
    incumbent_free(&best);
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

static bool compute_bound(const struct request *request, struct bound *bound, struct error *why_not)
{
    struct result result;
    if (!algorithm_run(&algorithm_auto, request, &result, why_not))
        return false;
    bound->value = result.lower_bound;
    bound->peak = result.peak_bound;
    bound->complete = result.optimal || !request_stopped(request);
    result_free(&result);
    return true;
}

const struct bound_method bound_auto = {
    .name = "auto",
    .summary = "what auto proves, on the parts that it splits a graph into",
    .compute = compute_bound,
};
