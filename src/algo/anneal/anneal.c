#include "algo/anneal/anneal.h"

#include "algo/anneal/cooling.h"
#include "algo/anneal/quick_orders.h"

static bool run(const struct request *request, struct result *result, struct error *error)
{
    const struct window all = {0, request->graph->task_count};
    struct incumbent best = incumbent_new(request);
    quick_orders_try(&best, all, request, request_peak_aim(request));

    struct cooling cooling = {.window = all,
                              .max_peak = number_cap_reach(request->max_peak),
                              .enough = {.peak = number_cap_reach(request->max_peak)},
                              .budget = request_budget(request, cooling_steps(all.to))};
    if (request->goal == GOAL_PEAK) {
        const struct budget half = budget_share(&cooling.budget, 0.5);
        cooling_run(&best, (struct cooling){.window = all, .budget = half});
        cooling.budget = budget_at_most(&cooling.budget, half.allowed);
        cooling.max_peak = working_order_score(&best.working, all).peak;
    }
    cooling_run(&best, cooling);

    best.method = algorithm_anneal.name;
    const bool found = incumbent_conclude(&best, result, error);
    incumbent_free(&best);
    return found;
}

const struct algorithm algorithm_anneal = {
    .name = "anneal",
    .summary = "simulated annealing from the best quick order",
    .needs = "any graph",
    .fit = fit_any,
    .run = run,
};
