#include "algo/auto/finish.h"

#include "algo/auto/auto.h"
#include "algo/auto/divide_and_conquer.h"

#include <math.h>
#include <string.h>

/* Improves the steps from `kept` on, in place, and says whether they are then optimal. */
static bool order_rest(const struct request *request, size_t *order, size_t kept)
{
    const struct window rest = {kept, request->graph->task_count};
    struct search search = search_from(request, order, NULL);
    struct starts starts = {0};
    search_offer(&search);
    starts_gather(&starts, &search, rest, INFINITY);
    const bool optimal = solve_window(&search, &starts, rest, request).optimal;
    search_offer(&search);
    memcpy(order, search.sequence.order, rest.to * sizeof *order);
    starts_free(&starts);
    search_free(&search);
    return optimal;
}

static bool order_all(const struct request *request, size_t *order)
{
    struct request from_order = *request;
    struct result result;
    from_order.start = order;
    if (!algorithm_run(&algorithm_auto, &from_order, &result, NULL))
        return false;
    memcpy(order, result.order, request->graph->task_count * sizeof *order);
    const bool optimal = result.optimal;
    result_free(&result);
    return optimal;
}

struct finish finish_order(const struct request *request, const size_t *order, size_t kept)
{
    const struct graph *graph = request->graph;
    struct request plain = request_timed(request);
    plain = request_within(&plain);
    plain.part = request->part;
    struct finish finish = {.order = COPY(size_t, order, graph->task_count)};
    finish.optimal =
        kept > 0 ? order_rest(&plain, finish.order, kept) : order_all(&plain, finish.order);
    finish.totals = order_totals(graph, request->model, finish.order);
    const struct totals given = order_totals(graph, request->model, order);
    if (!number_less(finish.totals.cost, given.cost)) {
        memcpy(finish.order, order, graph->task_count * sizeof *order);
        finish.totals = given;
    }
    finish.stopped = !finish.optimal && request->monitor && request->monitor->stop;
    return finish;
}
