#include "planner/advice.h"

#include "algo/sweep/sweep.h"
#include "solve/solve.h"

#include <math.h>

/* A plan is taken if it is within these shares of the runtime's order. The model misses real runs
 * by a tenth and more, so a smaller gain in the average may be a loss. */
#define MOST_AVERAGE 0.8
#define MOST_PEAK 1.0
#define MOST_MAKESPAN 1.05
/* Results may be so many times as large as their chunks say, as a partial mean with its counts is.
 * Under a cap that leaves the runtime's order less room, the lower peak decides. */
#define ROOM_FOR_GROWTH 2

struct advice_trial {
    const struct sections *job;
    const struct graph *graph;
    struct dispatch runtime;
};

static bool begin_trial(const struct sections *job, const struct graph *graph,
                        struct advice_trial *trial, struct error *error)
{
    const struct section rank = sections_find(job, "rank");
    const size_t tiers = sections_find(job, "tier").count;
    *trial = (struct advice_trial){.job = job,
                                   .graph = graph,
                                   .runtime = {.workers = sections_count(job, "workers"),
                                               .priority = rank.numbers,
                                               .stack = sections_number(job, "stack", 0) > 0}};
    return (rank.count == graph->task_count && (tiers == 0 || tiers == rank.count) &&
            graph->node_count > 0) ||
           FAIL(error, "the planner was given a job without its priorities or its results");
}

static struct guess guess_at(const struct advice_trial *trial, size_t number)
{
    return (struct guess){
        .time = sections_find(trial->job, "time").numbers + number * trial->graph->task_count,
        .size = sections_find(trial->job, "size").numbers + number * trial->graph->node_count};
}

static double ratio(double part, double whole)
{
    return part == whole ? 1 : part / whole;
}

static struct rehearsal worst_ratios(const struct advice_trial *trial, const size_t *order)
{
    const size_t count = trial->graph->task_count;
    const struct section tier = sections_find(trial->job, "tier");
    double *priority = NEW(double, count);
    for (size_t step = 0; step < count; step++) {
        const double front = tier.count > 0 ? tier.numbers[order[step]] : 0;
        priority[order[step]] = front * (double)count + (double)step;
    }
    const struct dispatch plan = {.workers = trial->runtime.workers, .priority = priority};
    struct rehearsal worst = {0};
    for (size_t number = 0; number < sections_count(trial->job, "guesses"); number++) {
        const struct guess guess = guess_at(trial, number);
        const struct rehearsal ours = rehearse(trial->graph, guess, plan, NULL);
        const struct rehearsal theirs = rehearse(trial->graph, guess, trial->runtime, NULL);
        worst.average = fmax(worst.average, ratio(ours.average, theirs.average));
        worst.peak = fmax(worst.peak, ratio(ours.peak, theirs.peak));
        worst.makespan = fmax(worst.makespan, ratio(ours.makespan, theirs.makespan));
    }
    free(priority);
    return worst;
}

/* An order that is better than `*order` for the cap replaces it. */
static bool lower_peak(const struct request *request, size_t **order, struct error *error)
{
    const double peak = request_totals(request, *order).peak;
    if (number_within_cap(peak, request->max_peak))
        return true;
    struct result result;
    if (solve_by(&algorithm_sweep, request, &result, error) == SOLVE_FAILED)
        return false;
    if (result.totals.peak < peak) {
        size_t *const former = *order;
        *order = result.order;
        result.order = former;
    }
    result_free(&result);
    return true;
}

/* A search under a cap is dearer, so it is made only if the plain one misses the cap. */
static size_t *plan_within_cap(const struct request *request, struct error *error)
{
    struct request plain = *request;
    plain.max_peak = INFINITY;
    struct result result;
    if (solve_by(&algorithm_sweep, &plain, &result, error) == SOLVE_FAILED)
        return NULL;
    size_t *order = COPY(size_t, result.order, request->graph->task_count);
    result_free(&result);
    if (lower_peak(request, &order, error))
        return order;
    free(order);
    return NULL;
}

/* Empty if nothing speaks against a plan with these worst ratios. */
static const char *objection(struct rehearsal worst)
{
    if (!(worst.average <= MOST_AVERAGE))
        return "no plan surely saves a fifth";
    if (!(worst.peak <= MOST_PEAK))
        return "the plan might raise the peak";
    return worst.makespan <= MOST_MAKESPAN ? "" : "the plan might be slower";
}

bool advise(const struct sections *job, const struct request *request, struct advice *advice,
            struct error *error)
{
    struct advice_trial trial;
    if (!begin_trial(job, request->graph, &trial, error))
        return false;
    size_t *plan = plan_within_cap(request, error);
    if (!plan)
        return false;
    size_t *own = NEW(size_t, request->graph->task_count);
    rehearse(request->graph, guess_at(&trial, 0), trial.runtime, own);
    const char *reason = objection(worst_ratios(&trial, plan));
    const double plan_peak = request_totals(request, plan).peak;
    const double own_peak = request_totals(request, own).peak;
    if (!number_within_cap(fmax(plan_peak, ROOM_FOR_GROWTH * own_peak), request->max_peak))
        reason = plan_peak <= own_peak ? "" : "no plan is nearer to the cap";
    const bool planned = *reason == '\0';
    *advice = (struct advice){.order = planned ? plan : own, .reason = reason};
    free(planned ? own : plan);
    return true;
}

bool model_runtime(const struct sections *job, const struct graph *graph, struct rehearsal *outcome,
                   struct error *error)
{
    struct advice_trial trial;
    if (!begin_trial(job, graph, &trial, error))
        return false;
    *outcome = rehearse(graph, guess_at(&trial, 0), trial.runtime, NULL);
    return true;
}
