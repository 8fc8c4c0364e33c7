#include "study/experiment/trial.h"

#include "algo/ilp/ilp.h"
#include "algo/registry/algorithms.h"
#include "algo/registry/bounds.h"
#include "study/jobs/joint.h"

#include <math.h>

static struct outcome outcome_of(double cost, double average, double peak)
{
    return (struct outcome){.present = true, .cost = cost, .average = average, .peak = peak};
}

static struct outcome outcome_of_bound(const struct graph *graph, double bound)
{
    return outcome_of(bound, graph->makespan > 0 ? bound / graph->makespan : 0, NAN);
}

static bool run_bound(const struct method *method, const struct request *request,
                      struct outcome *outcome, struct error *error)
{
    struct bound bound = {.method = bound_find(method->bound)};
    if (!bound.method->compute(request, &bound, error))
        return false;
    *outcome = outcome_of_bound(request->graph, bound.value);
    return true;
}

/* On success the new result takes the place of `latest`. */
static bool run_algorithm(const struct method *method, const struct request *request,
                          struct result *latest, struct outcome *outcome, struct error *error)
{
    struct result result;
    if (!algorithm_run(algorithm_find(method->name), request, &result, error))
        return false;
    *outcome = outcome_of(result.totals.cost, result.totals.average, result.totals.peak);
    outcome->proven[GOAL_AVERAGE] = result.optimal;
    outcome->proven[GOAL_PEAK] = result.least_peak;
    result_free(latest);
    *latest = result;
    return true;
}

/* Calls the solver directly. The algorithm ilp would start it from the order of auto, which is
 * often the optimum, and leave it nothing to find. */
static bool run_solver(const struct request *request, double seconds, struct outcome outcomes[2],
                       struct error *error)
{
    struct ilp_solution solution;
    if (algorithm_ilp.fit(request->graph, request->model, error) == FIT_NONE ||
        !ilp_solve(request, request->start, seconds, &solution, error))
        return false;
    const struct totals totals = order_totals(request->graph, request->model, solution.order);
    outcomes[0] = outcome_of(totals.cost, totals.average, totals.peak);
    outcomes[0].proven[GOAL_AVERAGE] = solution.bound >= outcomes[0].cost;
    outcomes[1] = outcome_of_bound(request->graph, solution.bound);
    free(solution.order);
    return true;
}

static bool run_method(const struct study_plan *plan, const struct method *method,
                       struct request request, struct result *latest, struct outcome *outcome,
                       struct error *error)
{
    if (method->kind == METHOD_ORDER)
        return run_algorithm(method, &request, latest, outcome, error);
    request.start = latest->order;
    if (method->kind == METHOD_BOUND)
        return run_bound(method, &request, outcome, error);
    return method->kind != METHOD_SOLVER || plan->ilp_seconds == 0 ||
           run_solver(&request, plan->ilp_seconds, outcome, error);
}

static void try_graph(const struct study_plan *plan, const struct trial *trial,
                      struct monitor *monitor, struct outcome *outcomes, struct error *failure)
{
    const struct recipe recipe = plan_recipe(plan, trial->experiment, trial->group, trial->sample);
    struct graph *generated = plan->file_count > 0 ? NULL : plan_generate(plan, &recipe, failure);
    struct request request = request_for(
        plan->file_count > 0 ? plan->files[trial->sample].graph : generated, recipe.model);
    request.seed = recipe.seed;
    request.draws = plan->draws;
    request.threads = 1;
    request.monitor = monitor;
    request.part = true;

    const struct method_set *compared = trial->experiment->compared;
    struct result latest = {0};
    for (size_t i = 0; request.graph && i < compared->method_count && !monitor->stop; i++) {
        const struct method *method = &compared->methods[i];
        struct error error;
        if (!run_method(plan, method, request, &latest, &outcomes[i], &error))
            error_set(failure, "%s: %s", method->name, error.message);
    }
    result_free(&latest);
    graph_free(generated);
}

static void try_jobs(const struct study_plan *plan, const struct trial *trial,
                     const atomic_bool *stop, struct outcome *outcomes)
{
    const struct method_set *compared = trial->experiment->compared;
    struct jobs jobs = jobs_drawn(plan->files, plan->file_count,
                                  plan_range(plan, trial->experiment)->values[trial->group],
                                  plan->rounds, plan_seed(plan, trial->sample));
    for (size_t i = 0; i < compared->method_count; i++) {
        const struct joint joint = joint_totals(&jobs, compared->methods[i].goal, NULL, stop);
        outcomes[i] = outcome_of(joint.cost, joint.average, joint.peak);
    }
    jobs_free(&jobs);
}

struct outcome *trial_run(const struct study_plan *plan, const struct trial *trial,
                          struct monitor *monitor, struct error *failure)
{
    struct outcome *outcomes = NEW(struct outcome, trial->experiment->compared->method_count);
    if (plan_is_of_jobs(plan))
        try_jobs(plan, trial, &monitor->stop, outcomes);
    else
        try_graph(plan, trial, monitor, outcomes, failure);
    if (!monitor->stop)
        return outcomes;
    free(outcomes);
    return NULL;
}

double trial_excess(const struct trial *trial, size_t method, enum goal goal)
{
    const struct outcome *own = &trial->outcomes[method];
    const struct outcome *other =
        &trial->outcomes[trial->experiment->compared->against[goal].method];
    if (!own->present || !other->present || (goal == GOAL_PEAK && isnan(own->peak)))
        return NAN;
    return goal == GOAL_AVERAGE ? number_excess(own->cost, other->cost)
                                : number_excess(own->peak, other->peak);
}
