#include "algo/finish.h"

#include "algo/cooling.h"
#include "algo/starts.h"

#include <math.h>

struct finish finish_order(const struct request *request, const size_t *order, size_t kept)
{
    struct request plain = request_within(request);
    plain.part = request->part;
    const struct window rest = {kept, request->graph->task_count};
    struct search search = search_from(&plain, order, NULL);
    const struct cooling cooling = {
        .window = rest, .max_peak = INFINITY, .steps = cooling_steps(window_length(rest))};
    cooling_run(&search, &cooling);
    const struct finish finish = {
        .order = COPY(size_t, search.sequence.order, rest.to),
        .totals = order_totals(request->graph, request->model, search.sequence.order),
        .optimal = window_length(rest) < 2,
        .stopped = request->monitor && request->monitor->stop};
    search_free(&search);
    return finish;
}
