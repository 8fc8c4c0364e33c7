#include "algo/window/incumbent.h"

#include "algo/baseline/file_order.h"
#include "algo/core/rounding.h"
#include "base/clock.h"
#include "base/sort.h"
#include "graph/renumber.h"

struct incumbent incumbent_new(const struct request *request)
{
    const size_t *order = request->start ? request->start : request->graph->topological;
    struct incumbent best = {.request = request,
                             .working = working_order_of(request->graph, request->model, order),
                             .random = random_stream(request->seed, 0),
                             .exact = rounding_is_absent(request->graph, request->model),
                             .method = request->start ? NULL : algorithm_file.name};
    incumbent_offer(&best);
    return best;
}

void incumbent_free(struct incumbent *best)
{
    working_order_free(&best->working);
    for (size_t i = 0; i < best->alternative_count; i++) {
        free(best->alternatives[i].order);
        free(best->alternatives[i].step_of);
    }
    free(best->alternatives);
    graph_free(best->copy);
    free(best->original);
}

void incumbent_renumber(struct incumbent *best, const size_t *order)
{
    struct working_order old = best->working;
    const size_t count = old.graph->task_count;
    size_t *number = order_steps(order, count);
    best->original = COPY(size_t, order, count);
    best->copy = graph_renumbered(old.graph, old.model, order);
    for (size_t step = 0; step < count; step++)
        old.order[step] = number[old.order[step]];
    best->working = working_order_of(best->copy, old.model, old.order);
    for (size_t i = 0; i < best->alternative_count; i++) {
        const struct alternative *kept = &best->alternatives[i];
        for (size_t step = 0; step < count; step++) {
            kept->order[step] = number[kept->order[step]];
            kept->step_of[kept->order[step]] = (double)step;
        }
    }
    free(number);
    working_order_free(&old);
}

/* A new array with the order so far, in the request's numbers. */
static size_t *original_order(const struct incumbent *best)
{
    const size_t count = best->working.graph->task_count;
    size_t *order = COPY(size_t, best->working.order, count);
    for (size_t step = 0; best->original && step < count; step++)
        order[step] = best->original[order[step]];
    return order;
}

bool incumbent_try(struct incumbent *best, struct window window, const size_t *tasks,
                   const char *method, double max_peak)
{
    struct working_order *working = &best->working;
    const struct score before = working_order_score(working, window);
    size_t *saved = COPY(size_t, working->order + window.from, window_length(window));
    working_order_rearrange(working, window, tasks);
    const bool better = score_better(working_order_score(working, window), before, max_peak);
    if (better)
        best->method = method;
    else
        working_order_rearrange(working, window, saved);
    free(saved);
    return better;
}

void incumbent_keep(struct incumbent *best, const size_t *order, const char *method)
{
    const size_t count = best->request->graph->task_count;
    const struct alternative kept = {method, COPY(size_t, order, count), NEW(double, count)};
    for (size_t step = 0; step < count; step++)
        kept.step_of[order[step]] = (double)step;
    APPEND(best->alternatives, best->alternative_capacity, best->alternative_count, kept);
}

void incumbent_try_kept(struct incumbent *best, size_t first, struct window window, double max_peak)
{
    const size_t count = best->working.graph->task_count;
    size_t *tasks = COPY(size_t, best->working.order + window.from, window_length(window));
    for (size_t i = first; i < best->alternative_count; i++) {
        const struct alternative *kept = &best->alternatives[i];
        /* Picking a long window's tasks out of the whole order is quicker than sorting them. */
        if (window_length(window) < count / 16)
            sort_indices(tasks, window_length(window), by_increasing_key, kept->step_of);
        else
            for (size_t step = 0, picked = 0; step < count; step++)
                if (best->working.step_of[kept->order[step]] - window.from < window_length(window))
                    tasks[picked++] = kept->order[step];
        incumbent_try(best, window, tasks, kept->method, max_peak);
    }
    free(tasks);
}

void incumbent_offer(struct incumbent *best)
{
    const struct request *request = best->request;
    if (!request->monitor || request->part)
        return;
    const double began = clock_now();
    const struct totals totals =
        order_totals(best->working.graph, request->model, best->working.order);
    if (totals.peak <= request_peak_aim(request)) {
        size_t *order = original_order(best);
        request_offer(request, order, totals.cost);
        free(order);
    }
    best->next_offer = began + 0.05 + 20 * (clock_now() - began);
}

void incumbent_offer_if_due(struct incumbent *best)
{
    if (best->request->monitor && clock_now() >= best->next_offer)
        incumbent_offer(best);
}

bool incumbent_conclude(const struct incumbent *best, struct result *result, struct error *error)
{
    const struct request *request = best->request;
    const struct graph *graph = request->graph;
    const struct totals totals =
        order_totals(best->working.graph, request->model, best->working.order);
    if (!number_within_cap(totals.peak, request->max_peak))
        return FAIL(error, "%s a peak of at most %s: the least %s %s; raise the cap to that",
                    number_within_cap(result->peak_bound, request->max_peak) ? "found no order with"
                                                                             : "no order has",
                    number_in_full(request->max_peak, graph->size_unit).text,
                    result->least_peak ? "possible is" : "peak found is",
                    number_in_full(totals.peak, graph->size_unit).text);
    result->order = original_order(best);
    request_offer(request, result->order, totals.cost);
    result->algorithm = best->method;
    return true;
}
