#include "algo/auto/finish.h"

#include "algo/auto/auto.h"
#include "algo/auto/stages.h"

#include <string.h>

/* Improves the steps from `kept` on, in place, and says whether they are then optimal. */
static bool order_rest(const struct request *request, size_t *order, size_t kept)
{
    struct auto_search search = {.request = request,
                                 .whole.window = {kept, request->graph->task_count}};
    search_begin(&search);
    stages_run(&search, PHASE_COST, 1);
    struct result result = {0};
    incumbent_conclude(&search.best, &result, NULL);
    memcpy(order, result.order, request->graph->task_count * sizeof *order);
    const bool optimal = search_is_optimal(&search);
    result_free(&result);
    search_free(&search);
    return optimal;
}

static bool order_all(const struct request *request, size_t *order)
{
    struct result result;
    if (algorithm_run(&algorithm_auto, request, &result, NULL))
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
    plain.start = order;
    struct finish finish = {.order = COPY(size_t, order, graph->task_count)};
    finish.optimal =
        kept > 0 ? order_rest(&plain, finish.order, kept) : order_all(&plain, finish.order);
    finish.totals = request_totals(request, finish.order);
    const struct totals given = request_totals(request, order);
    if (!number_less(finish.totals.cost, given.cost)) {
        memcpy(finish.order, order, graph->task_count * sizeof *order);
        finish.totals = given;
    }
    return finish;
}
