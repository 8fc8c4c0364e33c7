#include "algo/exact/exact.h"

#include "algo/series_parallel/sp_algorithms.h"
#include "algo/series_parallel/sp_order.h"
#include "algo/sets/exact_search.h"

#include <math.h>

#define MOST_BYTES ((size_t)1 << 30)
#define DEFAULT_STEPS 6e8

static enum fit fit(const struct graph *graph, enum model model, struct error *why_not)
{
    (void)graph, (void)model, (void)why_not;
    return FIT_EXACT_IF_DONE;
}

/* The search without a cap goes first: it prunes best, its order often fits, and its cost is a
 * bound if not. */
static enum exact_outcome least_cost(const struct request *request, double max_peak,
                                     struct exact_limits *limits, struct result *result)
{
    size_t *order = NEW(size_t, request->graph->task_count);
    struct budget all = limits->budget;
    limits->budget = budget_share(&all, isinf(max_peak) || request->time_limit > 0 ? 1 : 0.5);
    enum exact_outcome outcome = exact_search(request, GOAL_AVERAGE, INFINITY, limits, order);
    budget_spend(&all, limits->budget.spent);
    limits->budget = all;
    struct totals least = {0};
    result->has_bound = outcome == EXACT_FOUND;
    if (result->has_bound)
        least = request_totals(request, order);
    result->lower_bound = least.cost;
    const bool fits = result->has_bound ? number_within_cap(least.peak, max_peak) : isinf(max_peak);
    if (!fits && outcome != EXACT_STOPPED)
        outcome = exact_search(request, GOAL_AVERAGE, number_cap_reach(max_peak), limits, order);
    if (outcome == EXACT_FOUND && result->has_bound)
        result->lower_bound = bound_from_optimum(least, request_totals(request, order));
    if (outcome == EXACT_FOUND) {
        free(result->order);
        result->order = order;
    } else {
        free(order);
    }
    return outcome;
}

/* It starts from the order of peak-sp, so only orders with a lower peak need be searched. */
static enum exact_outcome least_peak(const struct request *request, struct exact_limits *limits,
                                     struct result *result)
{
    sp_order(request, GOAL_PEAK, result);
    if (!result->least_peak) {
        const double below = nextafter(request_totals(request, result->order).peak, -INFINITY);
        const enum exact_outcome outcome =
            exact_search(request, GOAL_PEAK, fmin(below, number_cap_reach(request->max_peak)),
                         limits, result->order);
        if (outcome != EXACT_FOUND && outcome != EXACT_NO_ORDER)
            return outcome;
        result->least_peak = true;
    }
    const double peak = request_totals(request, result->order).peak;
    if (!number_within_cap(peak, request->max_peak))
        return EXACT_NO_ORDER;
    if (least_cost(request, peak, limits, result) != EXACT_FOUND)
        text_add(&result->notices,
                 "the peak is least, but a cheaper order may have the same peak\n");
    return EXACT_FOUND;
}

/* Falls back on a quick order. A part gets no grace for that, since there may be many parts. */
static void settle_for_less(const struct request *request, struct result *result)
{
    const bool for_peak = request_peak_aim(request) < INFINITY;
    const struct request quick = request->part ? *request : request_with_grace(request);
    if (!result->order)
        sp_order(&quick, for_peak ? GOAL_PEAK : GOAL_AVERAGE, result);
    result->algorithm = (for_peak ? algorithm_peak_sp : algorithm_avg_sp).name;
    text_printf(&result->notices, "exact was cut short, so this order comes from %s\n",
                result->algorithm);
}

static bool run(const struct request *request, struct result *result, struct error *error)
{
    struct exact_limits limits = {.bytes = MOST_BYTES,
                                  .budget = request_budget(request, DEFAULT_STEPS)};
    const enum exact_outcome outcome =
        request->goal == GOAL_PEAK ? least_peak(request, &limits, result)
                                   : least_cost(request, request->max_peak, &limits, result);
    result->optimal_within_cap = outcome == EXACT_FOUND && request->goal == GOAL_AVERAGE;
    if (outcome == EXACT_FOUND)
        return true;
    if (outcome == EXACT_NO_ORDER)
        return FAIL(error,
                    "no order has a peak of at most %s: raise --max-peak, or find the least "
                    "with --goal peak",
                    number_in_full(request->max_peak, request->graph->size_unit).text);
    if (outcome == EXACT_STOPPED) {
        settle_for_less(request, result);
        return true;
    }
    const bool memory = outcome == EXACT_OUT_OF_MEMORY;
    return FAIL(error,
                "the graph is too wide for exact: it used up its %s on %zu sets of finished "
                "tasks, by step %zu of %zu; use auto%s",
                memory ? "1 GiB of memory" : "effort", limits.sets, limits.reached + 1,
                request->graph->task_count, memory ? "" : ", or give it more with --time-limit");
}

const struct algorithm algorithm_exact = {
    .name = "exact",
    .summary = "dynamic programming over sets of tasks",
    .needs = "small or narrow graphs",
    .fit = fit,
    .run = run,
};
