#include "algo/anneal/peak_cap.h"

#include "algo/anneal/cooling.h"
#include "algo/exact/exact.h"
#include "algo/series_parallel/peak_sp.h"
#include "algo/window/decompose.h"
#include "algo/window/window_graph.h"
#include "base/sort.h"

#include <math.h>

struct capper {
    struct search *search;
    const struct starts *starts;
    double floor; /* no order has a lower peak */
    double cap;
};

/* A task's outputs are all held in its own step, and its inputs in the step before. */
static double largest_need(const struct graph *graph, enum model model)
{
    const struct items *items = &graph->items[model];
    const struct lists sides[] = {items->inputs, items->outputs};
    double largest = 0;
    for (size_t task = 0; task < graph->task_count; task++)
        for (size_t side = 0; side < COUNT_OF(sides); side++) {
            struct sum need = {0};
            FOR_EACH (item, sides[side], task)
                sum_add(&need, items->size[item]);
            largest = fmax(largest, sum_value(need));
        }
    return largest;
}

/* The parts above the cap, among those of the splits that are safe for the peak. */
static struct windows high_parts(struct sequence *sequence, double cap)
{
    struct windows components = {0};
    struct windows parts = {0};
    if (!decompose_components(sequence, &components))
        windows_add(&components, (struct window){0, sequence->graph->task_count});
    for (size_t i = 0; i < components.count; i++) {
        struct piece piece = piece_of(sequence, components.entries[i]);
        if (!decompose_series(&piece, components.entries[i], &parts))
            windows_add(&parts, components.entries[i]);
        piece_free(&piece);
    }
    free(components.entries);
    size_t kept = 0;
    for (size_t i = 0; i < parts.count; i++)
        if (sequence_score(sequence, parts.entries[i]).peak > cap)
            parts.entries[kept++] = parts.entries[i];
    parts.count = kept;
    return parts;
}

/* Whether `exact` settles the goal on a window. */
static bool settle_exactly(struct capper *capper, struct window window, const struct request *share,
                           enum goal goal)
{
    struct search *search = capper->search;
    struct part part = part_of(&search->sequence, window);
    const struct request brief = request_share(share, 0.4);
    struct request request = part_request(&part, &brief);
    request.goal = goal;
    request.max_peak = goal == GOAL_PEAK ? INFINITY : capper->cap - part.outside;
    struct result result;
    const bool settled = algorithm_run(&algorithm_exact, &request, &result, NULL) &&
                         (goal == GOAL_PEAK ? result.least_peak : !request_stopped(&request));
    if (settled) {
        part_strip(&part, result.order);
        if (search_try(search, window, result.order, capper->cap))
            search->method = algorithm_exact.name;
        if (goal == GOAL_PEAK)
            capper->floor = fmax(capper->floor, part.outside + result.totals.peak);
    }
    result_free(&result);
    part_free(&part);
    return settled;
}

/* For GOAL_PEAK, until the window is under the cap; otherwise for the least cost there. */
static void improve(struct capper *capper, struct window window, const struct request *share,
                    enum goal goal)
{
    struct search *search = capper->search;
    starts_try(capper->starts, search, window, capper->cap);
    const bool low = sequence_score(&search->sequence, window).peak <= capper->cap;
    if ((goal == GOAL_PEAK && low) || request_stopped(share) ||
        settle_exactly(capper, window, share, goal))
        return;
    const struct cooling cooling = {.window = window,
                                    .max_peak = capper->cap,
                                    .enough = {goal == GOAL_PEAK ? INFINITY : 0, capper->cap},
                                    .steps = share->effort * cooling_steps(window_length(window)),
                                    .deadline = share->deadline};
    cooling_run(search, &cooling);
}

/* The highest part goes first: the others need come no lower than it does. */
static void improve_all(struct capper *capper, struct windows parts, const struct request *share,
                        enum goal goal)
{
    struct sequence *sequence = &capper->search->sequence;
    double *peak = NEW(double, parts.count);
    size_t *ranked = indices_up_to(parts.count);
    size_t tasks = 0;
    for (size_t i = 0; i < parts.count; i++) {
        peak[i] = sequence_score(sequence, parts.entries[i]).peak;
        tasks += window_length(parts.entries[i]);
    }
    sort_indices(ranked, parts.count, by_decreasing_key, peak);
    for (size_t i = 0; i < parts.count; i++) {
        const struct window window = parts.entries[ranked[i]];
        const size_t length = window_length(window);
        const struct request own = request_share(share, (double)length / (double)tasks);
        improve(capper, window, &own, goal);
        capper->cap = fmax(capper->cap, sequence_score(sequence, window).peak);
        tasks -= share->deadline > 0 ? length : 0;
    }
    free(peak);
    free(ranked);
}

double capping_run(struct search *search, struct starts *starts, const struct request *share)
{
    const struct request *request = search->request;
    struct capper capper = {search, starts, largest_need(request->graph, request->model), 0};
    const struct request within = request_within(share);
    struct result low;
    request_stage(request, "lowering the peak", -1);
    starts_keep(starts, search->sequence.order, request->graph->task_count, search->method);
    if (algorithm_run(&algorithm_peak_sp, &within, &low, NULL)) {
        starts_keep(starts, low.order, request->graph->task_count, low.algorithm);
        capper.floor = low.least_peak ? low.totals.peak : capper.floor;
        result_free(&low);
    }
    capper.cap = fmax(capper.floor, request_peak_aim(request));
    struct windows parts = high_parts(&search->sequence, capper.cap);
    const struct request half = request_share(share, 0.5);
    improve_all(&capper, parts, &half, GOAL_PEAK);
    search_offer(search);
    if (!number_less(request->max_peak, capper.cap)) {
        const struct request rest = share->deadline > 0 ? *share : half;
        improve_all(&capper, parts, &rest, GOAL_AVERAGE);
    }
    free(parts.entries);
    return capper.floor;
}
