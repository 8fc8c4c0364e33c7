#include "algo/window/incumbent.h"

#include "algo/baseline/file_order.h"
#include "algo/core/rounding.h"
#include "base/clock.h"
#include "base/sort.h"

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
    for (size_t i = 0; i < best->alternative_count; i++)
        free(best->alternatives[i].step_of);
    free(best->alternatives);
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
    const struct alternative kept = {method, NEW(double, count)};
    for (size_t step = 0; step < count; step++)
        kept.step_of[order[step]] = (double)step;
    RESERVE(best->alternatives, best->alternative_capacity, best->alternative_count + 1);
    best->alternatives[best->alternative_count++] = kept;
}

void incumbent_try_kept(struct incumbent *best, size_t first, struct window window, double max_peak)
{
    size_t *tasks = COPY(size_t, best->working.order + window.from, window_length(window));
    for (size_t i = first; i < best->alternative_count; i++) {
        const struct alternative *kept = &best->alternatives[i];
        sort_indices(tasks, window_length(window), by_increasing_key, kept->step_of);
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
    const size_t *order = best->working.order;
    const struct totals totals = request_totals(request, order);
    if (totals.peak <= request_peak_aim(request))
        request_offer(request, order, totals.cost);
    best->next_offer = began + 0.05 + 20 * (clock_now() - began);
}

bool incumbent_offer_is_due(const struct incumbent *best)
{
    return best->request->monitor && clock_now() >= best->next_offer;
}

bool incumbent_conclude(const struct incumbent *best, struct result *result, struct error *error)
{
    const struct request *request = best->request;
    const struct graph *graph = request->graph;
    const struct totals totals = request_totals(request, best->working.order);
    if (!number_within_cap(totals.peak, request->max_peak))
        return FAIL(error, "%s a peak of at most %s: the least %s %s; raise the cap to that",
                    number_within_cap(result->peak_bound, request->max_peak) ? "found no order with"
                                                                             : "no order has",
                    number_in_full(request->max_peak, graph->size_unit).text,
                    result->least_peak ? "possible is" : "peak found is",
                    number_in_full(totals.peak, graph->size_unit).text);
    request_offer(request, best->working.order, totals.cost);
    result->order = COPY(size_t, best->working.order, graph->task_count);
    result->algorithm = best->method;
    return true;
}
