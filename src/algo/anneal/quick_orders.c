#include "algo/anneal/quick_orders.h"

#include "algo/baseline/depth_first.h"
#include "algo/baseline/greedy.h"
#include "algo/series_parallel/sp_algorithms.h"
#include "base/parallel.h"

#include <math.h>

#define FEWEST_IN_PARALLEL 20000 /* tasks */
#define QUICK_STEPS 150          /* for each task and edge, in a greedy order with its scoring */

void quick_order_try(struct incumbent *best, struct window window, const struct result *result,
                     double max_peak)
{
    incumbent_keep(best, result->order, result->algorithm);
    if (window_length(window) < best->working.graph->task_count)
        incumbent_try_kept(best, best->alternative_count - 1, window, max_peak);
    else if (score_better((struct score){result->totals.cost, result->totals.peak},
                          working_order_score(&best->working, window), max_peak))
        incumbent_try(best, window, result->order, result->algorithm, max_peak);
}

bool quick_work_fits(const struct request *request)
{
    const struct budget budget = request_budget(request, INFINITY);
    const struct graph *graph = request->graph;
    return QUICK_STEPS * (double)(graph->task_count + graph->edge_count) < budget_left(&budget);
}

static const struct algorithm *const quick[] = {&algorithm_depth_first, &algorithm_greedy_ratio,
                                                &algorithm_greedy_mem, &algorithm_greedy_time,
                                                &algorithm_avg_sp};

struct quick_runs {
    struct request request;
    struct result results[COUNT_OF(quick)]; /* without an order, if it did not run */
};

static void run_quick(void *context, size_t index)
{
    struct quick_runs *runs = context;
    if (index == 0 ? !request_stopped(&runs->request) : quick_work_fits(&runs->request))
        algorithm_run(quick[index], &runs->request, &runs->results[index], NULL);
}

void quick_orders_try(struct incumbent *best, struct window window, const struct request *share,
                      double max_peak)
{
    const struct request graceful = request_with_grace(share);
    struct quick_runs runs = {.request = request_within(&graceful)};
    const bool large = runs.request.graph->task_count > FEWEST_IN_PARALLEL;
    parallel_for(COUNT_OF(quick), large ? runs.request.threads : 1, run_quick, &runs);
    for (size_t i = 0; i < COUNT_OF(quick); i++) {
        if (runs.results[i].order)
            quick_order_try(best, window, &runs.results[i], max_peak);
        result_free(&runs.results[i]);
    }
    incumbent_offer(best);
}
