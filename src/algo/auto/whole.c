/* The stages that order the whole graph. */
#include "algo/auto/search.h"

#include "algo/anneal/quick_orders.h"
#include "algo/baseline/depth_first.h"
#include "algo/core/floors.h"
#include "algo/exact/exact.h"
#include "algo/series_parallel/sp_algorithms.h"
#include "algo/sets/recount.h"
#include "algo/sweep/sweep.h"

#include <math.h>

void stage_shape(struct auto_search *search, struct part *part, const struct request *share)
{
    const struct request *request = search->request;
    const struct algorithm *method = direct_method(request->graph, request->model);
    struct request plain = request_within(share);
    plain.part = request->part || request_peak_aim(request) < INFINITY;
    if (!method || !algorithm_run(method, &plain, &search->direct, NULL))
        return;
    if (plain.part)
        recount_claim(request, &search->direct);
    search->direct.least_peak |= search->direct.totals.peak == 0;
    part->solved = search->direct.optimal && search->direct.totals.peak <= search->aim;
}

void stage_exact_whole(struct auto_search *search, struct part *part, const struct request *share)
{
    struct request quiet = *share;
    struct result exact;
    quiet.part = true;
    if (!algorithm_run(&algorithm_exact, &quiet, &exact, NULL))
        return;
    part->solved = exact.has_bound && (exact.optimal_within_cap || exact.least_peak);
    result_free(part->solved ? &search->direct : &exact);
    if (part->solved) {
        search->direct = exact;
        request_offer(search->request, exact.order, exact.totals.cost);
    }
}

void stage_quick_orders(struct auto_search *search, struct part *part, const struct request *share)
{
    quick_orders_try(&search->best, part->window, share, INFINITY);
}

void stage_sweep(struct auto_search *search, struct part *part, const struct request *share)
{
    struct request request = *share;
    struct result result;
    request.max_peak = search->cap;
    if (algorithm_run(&algorithm_sweep, &request, &result, NULL))
        quick_order_try(&search->best, part->window, &result, search->cap);
    result_free(&result);
    incumbent_offer(&search->best);
}

void stage_renumber(struct auto_search *search, struct part *part, const struct request *share)
{
    (void)part;
    if (!quick_work_fits(share))
        return;
    /* Until a stage has improved it, the order may be that of a shuffled file. */
    size_t *rough = search->best.alternative_count > 1 ? NULL : depth_first_order(share->graph);
    incumbent_renumber(&search->best, rough ? rough : search->best.working.order);
    free(rough);
}

void stage_peak_sp(struct auto_search *search, struct part *part, const struct request *share)
{
    struct incumbent *best = &search->best;
    struct request quick = request_with_grace(search->request);
    quick = request_within(&quick);
    quick.graph = share->graph;
    struct result low;
    (void)part;
    incumbent_keep(best, best->working.order, best->method);
    search->floor = fmax(search->floor, least_peak_floor(share->graph, share->model));
    if (quick_work_fits(&quick) && algorithm_run(&algorithm_peak_sp, &quick, &low, NULL)) {
        incumbent_keep(best, low.order, low.algorithm);
        search->floor_known = low.least_peak;
        search->floor = low.least_peak ? low.totals.peak : search->floor;
        result_free(&low);
    }
    search->cap = fmax(number_cap_reach(search->floor), search->aim);
}

void stage_lowest(struct auto_search *search, struct part *part, const struct request *share)
{
    if (search->lowest &&
        incumbent_try(&search->best, part->window, search->lowest, NULL, search->aim)) {
        /* The parts were those of the other order. */
        search->cap = -INFINITY;
        stage_divide_high(search, part, share);
    }
    search->cap = fmax(search->aim, part_score(search, part).peak);
    /* The cost of an order that will be refused is of no interest. */
    if (search->aim > 0 && search->cap > search->aim)
        search->parts.count = 0;
    for (size_t i = 0; i < search->parts.count; i++)
        search->parts.entries[i].solved = false;
}
