#include "algo/sets/recount.h"

#include "algo/core/rounding.h"
#include "algo/sets/exact_search.h"

#include <math.h>

#define MOST_TASKS 32

bool recount_is_due(const struct request *request)
{
    return !request->part && request->graph->task_count <= MOST_TASKS &&
           rounding_hides_costs(request->graph, request->model);
}

void recount_claim(const struct request *request, struct result *result)
{
    if (!result->optimal || !recount_is_due(request))
        return;
    struct exact_limits limits = {.bytes = (size_t)1 << 26, .budget = budget_of_steps(2e7)};
    size_t *order = NEW(size_t, request->graph->task_count);
    if (exact_search(request, GOAL_AVERAGE, INFINITY, &limits, order) == EXACT_FOUND) {
        const struct totals least = request_totals(request, order);
        if (totals_cheaper(least, request_totals(request, result->order))) {
            result->optimal = false;
            result->has_bound = true;
            result->lower_bound = nextafter(least.cost, 0);
            text_add(&result->notices, "the weights are so large that rounding hid a cheaper "
                                       "order, which auto finds\n");
        }
    }
    free(order);
}
