#include "algo/sweep/sweep.h"

#include "algo/baseline/depth_first.h"
#include "algo/sweep/portfolio.h"

#include <math.h>
#include <string.h>

/* The steps at an effort of 1. A large graph can afford only a dozen sweeps. */
#define STEPS_PER_TASK 6000
#define LARGE_STEPS 4e8
#define LARGE_STEPS_PER_TASK 1500
#define PEAK_STEPS 4e8     /* more, under a cap */
#define ENOUGH_PASSES 4000 /* over the tasks and edges: little is gained after so many */

#define SHORTEST_STRETCH 48 /* tasks: annealing does better on fewer */
#define COST_PASSES 450     /* over its tasks and edges, that a stretch gets */
#define PEAK_PASSES 900
#define LEAST_GAIN 0.002 /* of a sample of stretches, for the others to be swept too */
#define PEAK_ROUNDS 12   /* through all lengths of stretch; it gives up after a third in vain */

/* The tasks, dependencies and uses of items: the cost of one pass. */
static double extent_of(const struct request *request)
{
    const struct graph *graph = request->graph;
    const struct items *items = &graph->items[request->model];
    return (double)(graph->task_count + graph->edge_count + items->count +
                    items->inputs.start[graph->task_count]);
}

/* A low effort leaves a small graph its listed sweeps, which cost next to nothing. */
static struct budget budget_for(const struct request *request)
{
    const struct budget all = request_budget(request, INFINITY);
    const double enough = ENOUGH_PASSES * extent_of(request);
    if (request->time_limit > 0)
        return budget_at_most(&all, 4 * enough);
    const bool capped = request_peak_aim(request) < INFINITY;
    const double tasks = (double)request->graph->task_count;
    const double usual = fmin(STEPS_PER_TASK * tasks, LARGE_STEPS + LARGE_STEPS_PER_TASK * tasks);
    const double least = fmin(enough / 3, 1e7) * (capped ? 6 : 1);
    return budget_at_most(&all, fmax(least, request->effort * (usual + (capped ? PEAK_STEPS : 0))));
}

/* Sweeps stretches of the order again, each as a graph of its own. That finds the ends of each
 * phase, of each loosely joined part and of each row, which one ranking of the whole cannot. */
static bool sweep_stretches(struct incumbent *best, size_t length, double passes,
                            struct sweep_options options, struct budget *budget)
{
    const struct window all = {0, best->working.graph->task_count};
    const struct stretch_method method = {.length = length,
                                          .cuts_at_lows = true,
                                          .steps_per_task =
                                              passes * extent_of(best->request) / (double)all.to,
                                          .max_peak = options.max_peak,
                                          .least_gain = LEAST_GAIN,
                                          .reorder = portfolio_sweep,
                                          .context = &options};
    /* Long stretches must leave steps for the short ones. */
    const double sample = passes == PEAK_PASSES ? 2 : 4;
    return sample * method.steps_per_task * (double)length <= budget_left(budget) / 2 &&
           stretches_improve(best, all, &method, budget);
}

static void sweep_again(struct incumbent *best, double max_peak, struct budget *budget)
{
    const struct window all = {0, best->working.graph->task_count};
    double peak = working_order_score(&best->working, all).peak;
    for (size_t round = 0, idle = 0; round < PEAK_ROUNDS && idle++ < PEAK_ROUNDS / 3; round++) {
        const struct sweep_options options = {max_peak, .unlisted = round % 2 == 1, .threads = 1};
        for (size_t length = all.to * (6 - round % 3) / 12;
             length >= SHORTEST_STRETCH && peak > max_peak; length /= 3)
            if (sweep_stretches(best, length, PEAK_PASSES, options, budget)) {
                peak = working_order_score(&best->working, all).peak;
                idle = 0;
            }
    }
    const struct sweep_options options = {fmax(max_peak, peak), .threads = 1};
    for (size_t length = all.to / 4; length >= SHORTEST_STRETCH; length /= 4)
        sweep_stretches(best, length, COST_PASSES, options, budget);
}

static bool run(const struct request *request, struct result *result, struct error *error)
{
    (void)error;
    request_stage(request, "sweeping", -1);
    const size_t count = request->graph->task_count;
    struct budget budget = budget_for(request);
    struct request quiet = request_within(request);
    result->order =
        request->start ? COPY(size_t, request->start, count) : depth_first_order(request->graph);
    if (!budget_has_time(&budget))
        return true;
    quiet.start = result->order;
    struct incumbent best = incumbent_new(&quiet);
    const struct sweep_options options = {number_cap_reach(request_peak_aim(request)),
                                          .threads = request->threads};
    struct stretch_job all = {
        .window = {0, count}, .random = best.random, .budget = budget_share(&budget, 0.9)};
    portfolio_sweep(&best.working, &all, &options);
    budget_spend(&budget, all.budget.spent);
    free(result->order);
    result->order = all.tasks;
    if (budget_lasts(&budget)) {
        working_order_rearrange(&best.working, all.window, all.tasks);
        sweep_again(&best, options.max_peak, &budget);
        memcpy(result->order, best.working.order, count * sizeof *result->order);
    }
    incumbent_free(&best);
    return true;
}

const struct algorithm algorithm_sweep = {
    .name = "sweep",
    .summary = "goes through a long graph from end to end",
    .needs = "any graph",
    .fit = fit_any,
    .run = run,
};
