#include "algo/core/algorithm.h"

#include "base/clock.h"

#include <math.h>

#define GRACE 0.1 /* seconds */

struct request request_for(const struct graph *graph, enum model model)
{
    return (struct request){.graph = graph,
                            .model = model,
                            .seed = 1,
                            .max_peak = INFINITY,
                            .slack = DEFAULT_SLACK,
                            .effort = 1};
}

struct request request_within(const struct request *request)
{
    struct request within = *request;
    within.goal = GOAL_AVERAGE;
    within.max_peak = INFINITY;
    within.start = NULL;
    within.part = true;
    return within;
}

struct request request_timed(const struct request *request)
{
    struct request timed = *request;
    if (timed.time_limit > 0 && timed.deadline == 0)
        timed.deadline = budget_clock() + timed.time_limit;
    return timed;
}

struct request request_share(const struct request *request, double share)
{
    const struct budget whole = request_budget(request, 1);
    struct request shared = *request;
    if (request->time_limit > 0)
        shared.deadline = budget_share(&whole, share).deadline;
    else
        shared.effort *= share;
    return shared;
}

struct request request_with_grace(const struct request *request)
{
    struct request quick = request_timed(request);
    quick.deadline += quick.time_limit > 0 ? GRACE : 0;
    quick.time_limit = 0;
    return quick;
}

double request_peak_aim(const struct request *request)
{
    return request->goal == GOAL_PEAK ? 0 : number_cap_reach(request->max_peak);
}

struct budget request_budget(const struct request *request, double steps)
{
    const struct budget all = {.allowed = INFINITY,
                               .deadline = request_timed(request).deadline,
                               .stop = request->monitor ? &request->monitor->stop : NULL};
    return budget_at_most(&all, request->time_limit > 0 ? INFINITY : request->effort * steps);
}

struct totals request_totals(const struct request *request, const size_t *order)
{
    return order_totals(request->graph, request->model, order);
}

bool request_stopped(const struct request *request)
{
    return (request->monitor && request->monitor->stop) ||
           (request->deadline > 0 && budget_clock() >= request->deadline);
}

void request_stage(const struct request *request, const char *stage, double fraction)
{
    if (request->monitor && !request->part)
        monitor_stage(request->monitor, stage, fraction);
}

void request_offer(const struct request *request, const size_t *order, double cost)
{
    if (request->monitor && !request->part)
        monitor_offer(request->monitor, order, request->graph->task_count, cost);
}

void request_bound(const struct request *request, double lower_bound)
{
    if (request->monitor && !request->part)
        monitor_bound(request->monitor, lower_bound);
}

static struct result result_named(const char *name)
{
    return (struct result){.algorithm = name, .findings = NO_FINDINGS};
}

static void score(const struct request *request, struct result *result)
{
    result->totals = order_totals(request->graph, request->model, result->order);
    const double cost = result->totals.cost;
    if (cost == 0 || (result->has_bound && result->lower_bound >= cost))
        result->optimal = true;
    if (result->least_peak)
        result->peak_bound = result->totals.peak;
    if (result->optimal) {
        result->optimal_within_cap = number_within_cap(result->totals.peak, request->max_peak);
        result->has_bound = true;
        result->lower_bound = cost;
    }
}

bool algorithm_run(const struct algorithm *algorithm, const struct request *request,
                   struct result *result, struct error *error)
{
    const double began = clock_now();
    *result = result_named(algorithm->name);
    if (!algorithm->fits_all && algorithm->fit(request->graph, request->model, error) == FIT_NONE)
        return false;
    const struct request timed = request_timed(request);
    if (!algorithm->run(&timed, result, error)) {
        result_free(result);
        return false;
    }
    if (!order_is_valid(request->graph, result->order)) {
        result_free(result);
        return FAIL(error, "%s gave an invalid order, which is a fault in cutwalk: try another",
                    algorithm->name);
    }
    score(request, result);
    result->stopped = !result->optimal && request->monitor && request->monitor->stop;
    result->seconds = clock_now() - began;
    return true;
}

double bound_from_optimum(struct totals optimum, struct totals own)
{
    return totals_cheaper(optimum, own) ? fmin(optimum.cost, nextafter(own.cost, 0)) : own.cost;
}

struct result result_of_order(const struct graph *graph, enum model model, const char *name,
                              const size_t *order)
{
    const struct request request = request_for(graph, model);
    struct result result = result_named(name);
    result.order = COPY(size_t, order, graph->task_count);
    score(&request, &result);
    return result;
}

struct result result_copy(const struct result *result, size_t task_count)
{
    struct result copy = *result;
    copy.order = COPY(size_t, result->order, task_count);
    if (result->findings.block_start)
        copy.findings.block_start = COPY(size_t, result->findings.block_start, task_count);
    copy.placing = placing_copy(&result->placing, task_count);
    copy.notices = (struct text){0};
    text_add(&copy.notices, text_string(&result->notices));
    return copy;
}

void result_free(struct result *result)
{
    free(result->order);
    placing_free(&result->placing);
    free(result->findings.block_start);
    text_free(&result->notices);
    *result = result_named(NULL);
}

enum fit fit_any(const struct graph *graph, enum model model, struct error *why_not)
{
    (void)graph, (void)model, (void)why_not;
    return FIT_HEURISTIC;
}
