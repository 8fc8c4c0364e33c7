#include "solve/solve.h"

#include "algo/auto/auto.h"
#include "base/clock.h"
#include "solve/run_bounds.h"
#include "solve/run_result.h"
#include "solve/run_search.h"

/* Of a time limit, the share of the search for one worker; and of what is left, or of the default
 * effort, that of the search for an order with a low peak, which leaves the workers more room. */
#define ORDER_SHARE 0.6
#define LEAN_SHARE 0.25

void result_withhold_proofs(const struct graph *graph, struct result *result)
{
    if (graph->unknown_sizes == 0)
        return;
    result->optimal = result->optimal_within_cap = result->least_peak = result->has_bound = false;
    result->lower_bound = result->peak_bound = 0;
}

static enum solved hold_to_cap(const struct request *request, const struct result *result,
                               struct error *error)
{
    if (number_within_cap(result->totals.peak, request->max_peak))
        return SOLVE_DONE;
    error_set(error,
              "the %s has a peak of %s%s, above --max-peak %s: schedule -a auto searches "
              "for one that fits",
              result->placing.start ? "run" : "order",
              number_in_full(result->totals.peak, request->graph->size_unit).text,
              request->workers > 1 && !result->placing.start ? " even on one worker" : "",
              number_in_full(request->max_peak, request->graph->size_unit).text);
    return SOLVE_OVER_CAP;
}

/* Puts the bounds for the result's workers in the place of those for one. */
static void bound_run(struct result *result, struct run_bounds bounds, double cap)
{
    const struct totals totals = result->totals;
    const bool within = number_within_cap(totals.peak, cap);
    result->has_bound = true;
    result->lower_bound = fmin(bounds.cost, totals.cost);
    result->peak_bound = fmin(bounds.peak, totals.peak);
    result->makespan_bound = within ? fmin(bounds.makespan, totals.makespan) : bounds.makespan;
    result->optimal = bounds.cost >= totals.cost;
    result->optimal_within_cap = result->optimal && within;
    result->least_peak = bounds.peak >= totals.peak;
}

static struct run_bounds bounds_for(const struct request *request, const struct result *sequential)
{
    return run_bounds_of(request, sequential->has_bound ? sequential->lower_bound : 0,
                         sequential->peak_bound);
}

/* Turns a result for one worker into a run, which it takes over. */
static void place(const struct request *request, struct start_list run, struct result *result)
{
    struct result placed = result_of_starts(request, result->algorithm, run);
    placed.stopped = result->stopped || (request->monitor && request->monitor->stop);
    placed.notices = text_take(&result->notices);
    result_free(result);
    *result = placed;
}

static struct start_list search_run(const struct request *request, const struct result *sequential,
                                    struct run_bounds bounds)
{
    struct result other = {0};
    if (request->goal == GOAL_PEAK || request->max_peak < INFINITY) {
        struct request asked = request_share(request, LEAN_SHARE);
        asked.goal = request->goal == GOAL_PEAK ? GOAL_AVERAGE : GOAL_PEAK;
        asked.start = sequential->order;
        asked.part = true;
        if (!request_stopped(request))
            algorithm_run(&algorithm_auto, &asked, &other, NULL);
    }
    const struct start_list run = run_search(
        request, &(struct run_seeds){sequential->order, other.order, bounds.makespan, bounds.cost});
    result_free(&other);
    return run;
}

/* Takes a result for one worker to the request's workers. */
static enum solved spread(const struct request *request, bool searching, struct result *result,
                          struct error *error)
{
    const enum solved solved = hold_to_cap(request, result, error);
    if (request->workers <= 1)
        return solved;
    const double began = clock_now() - result->seconds;
    const struct run_bounds bounds = bounds_for(request, result);
    size_t *order = COPY(size_t, result->order, request->graph->task_count);
    place(request,
          searching && solved == SOLVE_DONE ? search_run(request, result, bounds)
                                            : priorities_run(request, order),
          result);
    if (solved == SOLVE_DONE && !number_within_cap(result->totals.peak, request->max_peak)) {
        /* Rounding has let a start through that the evaluator refuses. One worker still fits. */
        struct request alone = *request;
        alone.workers = 1;
        place(request, priorities_run(&alone, order), result);
    }
    free(order);
    bound_run(result, bounds, request->max_peak);
    result->seconds = clock_now() - began;
    return solved;
}

enum solved solve_by(const struct algorithm *algorithm, const struct request *request,
                     struct result *result, struct error *error)
{
    const struct request timed = request_timed(request);
    const bool searching = algorithm == &algorithm_auto && request->workers > 1;
    const bool sharing = searching && request->time_limit > 0;
    const struct request first = sharing ? request_share(&timed, ORDER_SHARE) : timed;
    if (!algorithm_run(algorithm, &first, result, error) &&
        !(sharing && algorithm_run(algorithm, &timed, result, error)))
        return SOLVE_FAILED;
    const enum solved solved = spread(&timed, searching, result, error);
    if (searching)
        result->algorithm = algorithm->name;
    result_withhold_proofs(request->graph, result);
    return solved;
}

enum solved solve_from(const size_t *order, const char *name, const struct request *request,
                       struct result *result, struct error *error)
{
    *result = result_of_order(request->graph, request->model, name, order);
    const enum solved solved = spread(request, false, result, error);
    result_withhold_proofs(request->graph, result);
    return solved;
}

enum solved solve_as_run(const struct logged_run *run, const char *name,
                         const struct request *request, struct result *result, struct error *error)
{
    struct request wide = *request;
    wide.workers = logged_run_workers(run);
    /* A stored result that keeps the graph's times is a plan. */
    const bool really_ran = run->workers == 0 || request->graph->workers > 0 ||
                            !logged_run_keeps_times(run, request->graph);
    const struct placing placing = {wide.workers, run->start,  run->end,
                                    run->lane,    run->labels, really_ran};
    *result = result_of_placing(request, name, run->order, &placing);
    if (logged_run_keeps_times(run, request->graph))
        bound_run(result, run_bounds_of(&wide, 0, 0), request->max_peak);
    result_withhold_proofs(request->graph, result);
    return hold_to_cap(request, result, error);
}

struct schedule result_schedule(const struct graph *graph, const struct result *result)
{
    struct schedule schedule;
    schedule_init_run(&schedule, graph, result->order, &result->placing);
    return schedule;
}

double result_cost_under(enum model model, const struct request *request,
                         const struct result *result)
{
    if (model == request->model)
        return result->totals.cost;
    if (!result->placing.start)
        return order_totals(request->graph, model, result->order).cost;
    struct schedule schedule = result_schedule(request->graph, result);
    const double cost = schedule.profile[model].totals.cost;
    schedule_free(&schedule);
    return cost;
}
