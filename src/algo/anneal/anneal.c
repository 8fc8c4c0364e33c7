#include "algo/anneal/anneal.h"

#include "algo/anneal/cooling.h"
#include "algo/anneal/quick_orders.h"
#include "base/clock.h"

#include <math.h>

static bool run(const struct request *request, struct result *result, struct error *error)
{
    const struct window all = {0, request->graph->task_count};
    struct search search = search_begin(request);
    struct starts starts = {0};
    starts_gather(&starts, &search, all, request_peak_aim(request));
    starts_free(&starts);

    struct cooling cooling = {.window = all,
                              .max_peak = request->max_peak,
                              .enough = {.peak = request->max_peak},
                              .steps = request->effort * cooling_steps(all.to),
                              .deadline = request->deadline};
    if (request->goal == GOAL_PEAK) {
        struct cooling lowering = {.window = all, .steps = cooling.steps /= 2};
        if (request->deadline > 0)
            lowering.deadline = (clock_now() + request->deadline) / 2;
        cooling_run(&search, &lowering);
        cooling.max_peak = sequence_score(&search.sequence, all).peak;
    }
    cooling_run(&search, &cooling);

    search.method = algorithm_anneal.name;
    const bool found = search_conclude(&search, result, error);
    search_free(&search);
    return found;
}

const struct algorithm algorithm_anneal = {
    .name = "anneal",
    .summary = "simulated annealing from the best quick order",
    .needs = "any graph",
    .fit = fit_any,
    .run = run,
};
