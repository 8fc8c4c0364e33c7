#include "solve/solve.h"

static enum solved hold_to_cap(const struct request *request, const struct result *result,
                               struct error *error)
{
    if (number_within_cap(result->totals.peak, request->max_peak))
        return SOLVE_DONE;
    error_set(error,
              "the order has a peak of %s, above --max-peak %s: schedule -a auto searches "
              "for one that fits",
              number_in_full(result->totals.peak, request->graph->size_unit).text,
              number_in_full(request->max_peak, request->graph->size_unit).text);
    return SOLVE_OVER_CAP;
}

enum solved solve_by(const struct algorithm *algorithm, const struct request *request,
                     struct result *result, struct error *error)
{
    if (!algorithm_run(algorithm, request, result, error))
        return SOLVE_FAILED;
    return hold_to_cap(request, result, error);
}

enum solved solve_from(const size_t *order, const char *name, const struct request *request,
                       struct result *result, struct error *error)
{
    *result = result_of_order(request->graph, request->model, name, order);
    return hold_to_cap(request, result, error);
}

struct schedule result_schedule(const struct graph *graph, const struct result *result)
{
    struct schedule schedule;
    schedule_init(&schedule, graph, result->order);
    return schedule;
}

double result_cost_under(enum model model, const struct request *request,
                         const struct result *result)
{
    return model == request->model ? result->totals.cost
                                   : order_totals(request->graph, model, result->order).cost;
}
