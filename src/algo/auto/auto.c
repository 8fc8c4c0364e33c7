#include "algo/auto/auto.h"

#include "algo/anneal/quick_orders.h"
#include "algo/auto/stages.h"

#include <math.h>

/* The share that the cost gets of a time limit if the peak comes after it, and of the effort if the
 * method for the shape has used up its own. */
#define LESSER_SHARE 0.4

/* Returns a lower bound on the cost. */
static double lower_cost(struct auto_search *search)
{
    const struct request *request = search->request;
    const struct result *direct = &search->direct;
    struct incumbent *best = &search->best;
    incumbent_keep(best, best->working.order, best->method);
    if (direct->order)
        quick_order_try(best, search->whole.window, direct, INFINITY);
    if (!direct->optimal) {
        /* Without a limit a goal or a cap only adds work, so that it never ends higher. */
        const bool shares = request->time_limit > 0 ? search->aim < INFINITY : direct->has_bound;
        search->whole.bound = direct->lower_bound;
        stages_run(search, PHASE_COST, shares ? LESSER_SHARE : 1);
        best->method = search_method(search);
    }
    return direct->optimal || search_is_optimal(search)
               ? order_totals(best->working.graph, request->model, best->working.order).cost
               : search_bound(search);
}

/* Brings the peak down to `aim`, as far as it can, and then the cost down at that peak. */
static void lower_peak(struct auto_search *search, double aim)
{
    search->aim = aim;
    search->parts.count = 0;
    stages_run(search, PHASE_PEAK, 1);
    incumbent_try_kept(&search->best, 0, search->whole.window, aim);
    incumbent_offer(&search->best);
    stages_run(search, PHASE_CAPPED, 1);
}

/* Without a time limit, the search under a cap first does all that GOAL_PEAK would do, so that it
 * meets every cap which that goal meets, and never costs more. */
static void meet_aim(struct auto_search *search)
{
    struct incumbent *best = &search->best;
    const struct window all = search->whole.window;
    const double aim = search->aim;
    if (aim > 0 && search->request->time_limit == 0) {
        size_t *cheapest = COPY(size_t, best->working.order, all.to);
        const char *method = best->method;
        lower_peak(search, 0);
        if (search->floor > aim) {
            free(cheapest);
            return;
        }
        search->lowest = COPY(size_t, best->working.order, all.to);
        working_order_rearrange(&best->working, all, cheapest);
        best->method = method;
        free(cheapest);
    }
    lower_peak(search, aim);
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

static bool run(const struct request *request, struct result *result, struct error *error)
{
    struct auto_search search = {.request = request,
                                 .whole.window = {0, request->graph->task_count},
                                 .aim = request_peak_aim(request)};
    stages_run(&search, PHASE_DIRECT, 1);
    if (search.whole.solved) {
        *result = search.direct;
        return true;
    }
    search_begin(&search);
    result->has_bound = true;
    result->lower_bound = lower_cost(&search);
    request_bound(request, result->lower_bound);
    if (part_score(&search, &search.whole).peak > search.aim)
        meet_aim(&search);
    result->peak_bound = search.floor;
    result->least_peak = number_within_cap(part_score(&search, &search.whole).peak, search.floor);

    if (!search.best.method)
        search.best.method = algorithm_auto.name;
    const bool found = incumbent_conclude(&search.best, result, error);
    if (found && search.direct.order)
        prefer_by_shape(request, &search.direct, result);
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
    .fits_all = true,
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
