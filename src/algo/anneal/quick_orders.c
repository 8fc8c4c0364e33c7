#include "algo/anneal/quick_orders.h"

#include "algo/baseline/depth_first.h"
#include "algo/baseline/greedy.h"
#include "algo/series_parallel/sp_algorithms.h"
#include "algo/sweep/sweep.h"

#define FEWEST_SWEPT 24 /* tasks: on fewer, annealing and `exact` need no help */

void quick_order_try(struct incumbent *best, struct window window, const struct result *result,
                     double max_peak)
{
    incumbent_keep(best, result->order, result->algorithm);
    incumbent_try_kept(best, best->alternative_count - 1, window, max_peak);
    incumbent_offer(best);
}

void quick_orders_try(struct incumbent *best, struct window window, double max_peak)
{
    static const struct algorithm *const quick[] = {&algorithm_depth_first, &algorithm_greedy_ratio,
                                                    &algorithm_greedy_mem, &algorithm_greedy_time,
                                                    &algorithm_avg_sp};
    const struct request untimed = request_untimed(best->request);
    const struct request within = request_within(&untimed);
    request_stage(best->request, "first orders", -1);
    for (size_t i = 0; i < COUNT_OF(quick) && !request_stopped(&within); i++) {
        struct result result;
        if (algorithm_run(quick[i], &within, &result, NULL)) {
            quick_order_try(best, window, &result, max_peak);
            result_free(&result);
        }
    }
}

void sweep_try(struct incumbent *best, struct window window, double max_peak)
{
    struct request request = request_within(best->request);
    if (request.deadline > 0)
        request = request_share(&request, 0.6);
    request.max_peak = max_peak;
    request_stage(best->request, "sweeping", -1);
    struct result result;
    if (request.graph->task_count < FEWEST_SWEPT || request_stopped(&request) ||
        !algorithm_run(&algorithm_sweep, &request, &result, NULL))
        return;
    quick_order_try(best, window, &result, max_peak);
    result_free(&result);
}
