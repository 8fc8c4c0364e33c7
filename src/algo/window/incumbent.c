#include "algo/window/incumbent.h"

#include "algo/core/rounding.h"
#include "base/clock.h"

#include <math.h>

struct search search_from(const struct request *request, const size_t *order, const char *method)
{
    return (struct search){.request = request,
                           .sequence = sequence_of(request->graph, request->model, order),
                           .random = random_stream(request->seed, 0),
                           .exact = rounding_is_absent(request->graph, request->model),
                           .method = method};
}

void search_free(struct search *search)
{
    sequence_free(&search->sequence);
}

struct request request_within(const struct request *request)
{
    struct request within = *request;
    within.goal = GOAL_AVERAGE;
    within.max_peak = INFINITY;
    within.start = NULL;
    within.part = true;
    return within;
}

struct request request_timed(const struct request *request)
{
    struct request timed = *request;
    if (timed.time_limit > 0 && timed.deadline == 0)
        timed.deadline = clock_now() + timed.time_limit;
    return timed;
}

struct request request_share(const struct request *request, double share)
{
    struct request shared = *request;
    shared.effort *= share;
    if (request->deadline > 0) {
        const double now = clock_now();
        shared.time_limit = fmax(1e-6, share * (request->deadline - now));
        shared.deadline = fmin(request->deadline, now + shared.time_limit);
    }
    return shared;
}

double request_peak_aim(const struct request *request)
{
    return request->goal == GOAL_PEAK ? 0 : request->max_peak;
}

bool search_try(struct search *search, struct window window, const size_t *places, double max_peak)
{
    struct sequence *sequence = &search->sequence;
    const struct score before = sequence_score(sequence, window);
    sequence_rearrange(sequence, window, places);
    if (score_better(sequence_score(sequence, window), before, max_peak))
        return true;
    size_t *back = NEW(size_t, window_length(window));
    for (size_t i = 0; i < window_length(window); i++)
        back[places[i]] = i;
    sequence_rearrange(sequence, window, back);
    free(back);
    return false;
}

void search_offer(struct search *search)
{
    const struct request *request = search->request;
    if (!request->monitor || request->part)
        return;
    const double began = clock_now();
    const size_t *order = search->sequence.order;
    const struct totals totals = order_totals(request->graph, request->model, order);
    if (totals.peak <= request_peak_aim(request))
        request_offer(request, order, totals.cost);
    search->next_offer = began + 0.05 + 20 * (clock_now() - began);
}

bool search_offer_is_due(const struct search *search)
{
    return search->request->monitor && clock_now() >= search->next_offer;
}

bool search_conclude(const struct search *search, struct result *result, struct error *error)
{
    const struct request *request = search->request;
    const struct graph *graph = request->graph;
    const struct totals totals = order_totals(graph, request->model, search->sequence.order);
    if (number_less(request->max_peak, totals.peak))
        return FAIL(error, "%s a peak of at most %s: the least %s %s; raise the cap to that",
                    result->least_peak ? "no order has" : "found no order with",
                    number_in_full(request->max_peak, graph->size_unit).text,
                    result->least_peak ? "possible is" : "peak found is",
                    number_in_full(totals.peak, graph->size_unit).text);
    request_offer(request, search->sequence.order, totals.cost);
    result->order = COPY(size_t, search->sequence.order, graph->task_count);
    result->algorithm = search->method;
    return true;
}
