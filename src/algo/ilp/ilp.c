#include "algo/ilp/ilp.h"

#include "algo/auto/auto.h"
#include "algo/core/rounding.h"
#include "algo/ilp/cbc.h"
#include "algo/ilp/cbc_answer.h"
#include "algo/ilp/ilp_model.h"

#include <math.h>

#define SECONDS 6
#define WRITING_SHARE                                                                              \
    0.5 /* of the time: cbc takes longer to read a program than it takes to write */
#define LEAST_WRITING 0.03 /* seconds: enough for a small program, whatever the limit */
#define MOST_TASKS 1024
#define MOST_TASKS_UNASKED 32

static struct bytes bytes_of(const struct text *text)
{
    return (struct bytes){text_string(text), text->length};
}

static bool accept_answer(const struct working_order *start, const struct ilp_model *model,
                          const struct cbc_answer *answer, struct ilp_solution *solution,
                          struct error *error)
{
    const struct graph *graph = start->graph;
    const double start_cost = order_totals(graph, start->model, start->order).cost;
    size_t *order = answer->ahead ? ilp_model_order(start, answer->ahead) : NULL;
    const double cost = order ? order_totals(graph, start->model, order).cost : INFINITY;
    const double bound = answer->bound * model->unit - model->tolerance;
    const char *fault = NULL;
    if (!order && (answer->ahead || answer->finished))
        fault = "is not a valid order";
    else if (order && cost > answer->objective * model->unit + 10 * model->tolerance)
        fault = "costs more than it says";
    else if (bound > fmin(cost, start_cost))
        fault = "has a bound above the cost of a known order";
    if (fault || cost >= start_cost) {
        free(order);
        order = NULL;
    }
    if (fault)
        return FAIL(error, "the answer of cbc %s, so it was set aside", fault);
    *solution = (struct ilp_solution){
        .order = order ? order : COPY(size_t, start->order, graph->task_count),
        .bound = rounding_of_mixed_sum(graph, start->model, bound, true),
        .finished = answer->finished};
    return true;
}

static bool fail_unwritten(const struct request *request, struct error *error)
{
    if (request->monitor && request->monitor->stop)
        return FAIL(error, "the work was stopped before cbc began");
    return FAIL(error,
                "there was no time to write the program for cbc; a longer time limit may help");
}

bool ilp_solve(const struct request *request, const size_t *start, double seconds,
               struct ilp_solution *solution, struct error *error)
{
    struct working_order working = working_order_of(request->graph, request->model, start);
    const double began = budget_clock();
    const struct budget writing = {.allowed = INFINITY,
                                   .began = began,
                                   .deadline = began + fmax(WRITING_SHARE * seconds, LEAST_WRITING),
                                   .stop = request->monitor ? &request->monitor->stop : NULL};
    struct ilp_model model = ilp_model_of(&working, &writing);
    const double left = fmax(seconds - (budget_clock() - began), 0.01);
    struct cbc_output output = {0};
    struct cbc_answer answer = {0};
    request_stage(request, "waiting for cbc", -1);
    const bool solved =
        (model.program.length > 0 || fail_unwritten(request, error)) &&
        cbc_run(&model.program, &model.start, left, request->monitor, &output, error) &&
        cbc_answer_parse(bytes_of(&output.solution), bytes_of(&output.log),
                         request->graph->task_count, &answer, error) &&
        accept_answer(&working, &model, &answer, solution, error);
    free(answer.ahead);
    text_free(&output.solution);
    text_free(&output.log);
    ilp_model_free(&model);
    working_order_free(&working);
    return solved;
}

static enum fit fit(const struct graph *graph, enum model model, struct error *why_not)
{
    (void)model;
    if (graph->task_count <= MOST_TASKS)
        return graph->task_count <= MOST_TASKS_UNASKED ? FIT_EXACT_IF_DONE : FIT_HEURISTIC;
    error_set(why_not,
              "the integer program grows with the square of the tasks, and %zu are more than its "
              "limit of %d; auto has none",
              graph->task_count, MOST_TASKS);
    return FIT_NONE;
}

bool ilp_program(const struct graph *graph, enum model model, struct text *program,
                 struct error *error)
{
    if (fit(graph, model, error) == FIT_NONE)
        return false;
    struct working_order working = working_order_of(graph, model, graph->topological);
    const struct budget unlimited = budget_of_steps(INFINITY);
    struct ilp_model written = ilp_model_of(&working, &unlimited);
    *program = text_take(&written.program);
    ilp_model_free(&written);
    working_order_free(&working);
    return true;
}

/* Runs `auto` for the start. */
static bool prepare(const struct request *request, struct result *start, struct error *error)
{
    struct request plain = request_within(request);
    plain.start = request->start;
    plain.part = request->part;
    if (plain.time_limit > 0)
        plain = request_share(&plain, 0.25);
    return algorithm_run(&algorithm_auto, &plain, start, error);
}

static double seconds_for(const struct request *request)
{
    if (request->time_limit == 0)
        return SECONDS * request->effort;
    return fmax(0.01, 0.9 * (request_timed(request).deadline - budget_clock()));
}

static bool run(const struct request *request, struct result *result, struct error *error)
{
    if (!prepare(request, result, error))
        return false;
    struct ilp_solution solution;
    struct error why_not;
    if (!ilp_solve(request, result->order, seconds_for(request), &solution, &why_not)) {
        text_printf(&result->notices, "%s; the order is that of %s\n", why_not.message,
                    result->algorithm);
        return true;
    }
    const double bound = fmax(solution.bound, result->lower_bound);
    result_free(result);
    *result = result_of_order(request->graph, request->model, algorithm_ilp.name, solution.order);
    result->has_bound = true;
    result->lower_bound = bound;
    if (!solution.finished)
        text_printf(&result->notices, "cbc ran out of time, with its own bound at %s\n",
                    number_readable(solution.bound, graph_cost_unit(request->graph)).text);
    request_offer(request, result->order, result->totals.cost);
    free(solution.order);
    return true;
}

const struct algorithm algorithm_ilp = {
    .name = "ilp",
    .summary = "an integer program, solved by cbc",
    .needs = "small graphs, and the cbc program",
    .fit = fit,
    .run = run,
};

static bool pays(const struct graph *graph, enum model model)
{
    return fit(graph, model, NULL) == FIT_EXACT_IF_DONE;
}

static bool compute(const struct request *request, struct bound *bound, struct error *why_not)
{
    struct request quiet = *request;
    quiet.part = true;
    struct result start;
    if (fit(request->graph, request->model, why_not) == FIT_NONE ||
        !prepare(&quiet, &start, why_not))
        return false;
    struct ilp_solution solution = {0};
    const bool solved = ilp_solve(request, start.order, seconds_for(request), &solution, why_not);
    bound->value = solution.bound;
    bound->complete = solution.finished;
    free(solution.order);
    result_free(&start);
    return solved;
}

const struct bound_method bound_ilp = {
    .name = "ilp",
    .summary = "the dual bound of the integer program, from cbc",
    .pays = pays,
    .compute = compute,
};
