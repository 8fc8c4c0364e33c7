#include "algo/anneal/peak_cap.h"

#include "algo/anneal/cooling.h"
#include "algo/anneal/polish.h"
#include "algo/anneal/quick_orders.h"
#include "algo/baseline/file_order.h"
#include "algo/bound/wavefront.h"
#include "algo/core/floors.h"
#include "algo/exact/exact.h"
#include "algo/series_parallel/sp_algorithms.h"
#include "algo/window/decompose.h"
#include "algo/window/window_graph.h"
#include "base/sort.h"

#include <math.h>

struct peak_search {
    struct incumbent *best;

    double floor; /* no order has a lower peak */
    double cap;
};

/* Splits the order in the ways that are safe for the peak, and returns the parts above the cap. */
static struct windows high_parts(struct working_order *working, double cap)
{
    struct windows components = decompose_components(working);
    struct windows parts = {0};

    for (size_t i = 0; i < components.count; i++) {
        struct window_arrays arrays = window_arrays_of(working, components.entries[i]);
        if (!decompose_series(&arrays, components.entries[i], &parts))
            windows_add(&parts, components.entries[i]);
        window_arrays_free(&arrays);
    }
    free(components.entries);
    size_t kept = 0;
    for (size_t i = 0; i < parts.count; i++)
        if (working_order_score(working, parts.entries[i]).peak > cap)
            parts.entries[kept++] = parts.entries[i];
    parts.count = kept;
    return parts;
}

/* Tries `exact` on a window, and returns whether it found the best order for the goal. */
static bool settle_exactly(struct peak_search *search, struct window window,
                           const struct request *share, enum goal goal)
{
    struct incumbent *best = search->best;
    struct window_graph part = window_graph_of(&best->working, window, false);
    const struct request brief = request_share(share, 0.4);
    struct request request = window_graph_request(&part, &brief);
    request.goal = goal;
    request.max_peak = goal == GOAL_PEAK ? INFINITY : search->cap - part.outside;
    struct result result;
    const bool settled = window_graph_run(&part, &algorithm_exact, &request, &result) &&
                         (goal == GOAL_PEAK ? result.least_peak : !request_stopped(&request));
    if (settled) {
        incumbent_try(best, window, result.order, algorithm_exact.name, search->cap);
        if (goal == GOAL_PEAK)
            search->floor = fmax(search->floor, part.outside + result.totals.peak);
    }
    result_free(&result);
    window_graph_free(&part);
    return settled;
}

/* With GOAL_PEAK it brings a window under the cap; otherwise it lowers the cost within the cap. */
static void improve(struct peak_search *search, struct window window, const struct request *share,
                    enum goal goal)
{
    struct incumbent *best = search->best;
    incumbent_try_kept(best, 0, window, search->cap);
    const bool low = working_order_score(&best->working, window).peak <= search->cap;
    if ((goal == GOAL_PEAK && low) || request_stopped(share) ||
        settle_exactly(search, window, share, goal))
        return;
    const struct cooling cooling = {.window = window,
                                    .max_peak = search->cap,
                                    .enough = {goal == GOAL_PEAK ? INFINITY : 0, search->cap},
                                    .steps = share->effort * cooling_steps(window_length(window)),
                                    .deadline = share->deadline};
    struct cooling brief = cooling;
    brief.steps /= 2;
    brief.deadline = request_share(share, 0.3).deadline;
    polish_run(best, &brief);
    if (cooling_may_pay(best, &cooling))
        cooling_run(best, &cooling);
}

/* The highest part goes first: the others need come no lower than it does. */
static void improve_all(struct peak_search *search, struct windows parts,
                        const struct request *share, enum goal goal)
{
    struct working_order *working = &search->best->working;
    double *peak = NEW(double, parts.count);
    size_t *ranked = indices_up_to(parts.count);
    size_t tasks = 0;
    for (size_t i = 0; i < parts.count; i++) {
        peak[i] = working_order_score(working, parts.entries[i]).peak;
        tasks += window_length(parts.entries[i]);
    }
    sort_indices(ranked, parts.count, by_decreasing_key, peak);
    for (size_t i = 0; i < parts.count; i++) {
        const struct window window = parts.entries[ranked[i]];
        const size_t length = window_length(window);
        const struct request own = request_share(share, (double)length / (double)tasks);
        improve(search, window, &own, goal);
        search->cap = fmax(search->cap, working_order_score(working, window).peak);
        tasks -= share->deadline > 0 ? length : 0;
    }
    free(peak);
    free(ranked);
}

double peak_cap_search(struct incumbent *best, const struct request *share)
{
    const struct request *request = best->request;
    struct peak_search search = {best, least_peak_floor(request->graph, request->model), 0};
    const struct request within = request_within(share);
    struct result low;
    bool low_is_least = false;
    request_stage(request, "lowering the peak", -1);
    incumbent_keep(best, best->working.order, best->method);
    incumbent_keep(best, request->graph->topological, algorithm_file.name);
    const struct request untimed = request_with_grace(request);
    const struct request quick = request_within(&untimed);
    if (algorithm_run(&algorithm_peak_sp, &quick, &low, NULL)) {
        incumbent_keep(best, low.order, low.algorithm);
        low_is_least = low.least_peak;
        search.floor = low.least_peak ? low.totals.peak : search.floor;
        result_free(&low);
    }
    if (!low_is_least) {
        struct request brief = request_share(&within, 0.04);
        brief.start = best->working.order;
        struct wavefront wavefront = wavefront_of(&brief);
        search.floor = fmax(search.floor, wavefront.peak);
        wavefront_free(&wavefront);
    }
    search.cap = fmax(number_cap_reach(search.floor), request_peak_aim(request));
    const struct window all = {0, request->graph->task_count};
    if (!low_is_least && working_order_score(&best->working, all).peak > search.cap)
        sweep_try(best, all, search.cap);
    struct windows parts = high_parts(&best->working, search.cap);
    const struct request half = request_share(share, 0.5);
    improve_all(&search, parts, &half, GOAL_PEAK);
    incumbent_offer(best);
    if (number_within_cap(working_order_score(&best->working, all).peak, request->max_peak)) {
        const struct request rest = share->deadline > 0 ? *share : half;
        improve_all(&search, parts, &rest, GOAL_AVERAGE);
    }
    incumbent_try_kept(best, 0, all, request_peak_aim(request));
    free(parts.entries);
    return search.floor;
}
