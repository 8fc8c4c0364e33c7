#include "explore/diagnosis/request.h"

#include <math.h>

double diagnosis_limit(const struct diagnosis_request *request)
{
    return request->peak_limit ? *request->peak_limit : INFINITY;
}

const atomic_bool *diagnosis_stop(const struct diagnosis_request *request)
{
    return request->monitor ? &request->monitor->stop : NULL;
}

bool diagnosis_is_over_limit(const struct diagnosis_request *request)
{
    return !number_within_cap(request->schedule->profile[request->model].totals.peak,
                              diagnosis_limit(request));
}

bool diagnosis_is_noise(const struct diagnosis_request *request, struct totals better)
{
    const struct graph *graph = request->schedule->graph;
    const struct totals own = request->schedule->profile[request->model].totals;
    return graph->recorded && graph->time_unit == UNIT_SECONDS && graph->unknown_sizes == 0 &&
           !diagnosis_is_over_limit(request) && number_less(better.cost, own.cost) &&
           own.cost <= (1 + NOISE) * better.cost && own.peak <= (1 + NOISE) * better.peak;
}
