#include "algo/core/rounding.h"

#include <float.h>
#include <math.h>

double total_size(const struct graph *graph, enum model model)
{
    const struct items *items = &graph->items[model];
    double size = 0;
    for (size_t item = 0; item < items->count; item++)
        size += items->size[item];
    double scratch = 0;
    for (size_t task = 0; graph->has_scratch && task < graph->task_count; task++)
        scratch = fmax(scratch, graph->scratch[task]);
    return size + scratch;
}

double rounding_ceiling(const struct graph *graph, enum model model)
{
    return total_size(graph, model) * graph->makespan;
}

bool rounding_is_absent(const struct graph *graph, enum model model)
{
    return graph->whole && rounding_ceiling(graph, model) <= EXACT_LIMIT / 16;
}

bool rounding_spares_sums(const struct graph *graph, enum model model)
{
    return graph->whole && total_size(graph, model) < EXACT_LIMIT && graph->makespan < EXACT_LIMIT;
}

bool rounding_hides_costs(const struct graph *graph, enum model model)
{
    return graph->whole && !rounding_is_absent(graph, model);
}

/* No sum takes more additions than there are tasks, edges, data nodes and readings, and each loses
 * at most 2^-53 of `magnitude`. Eight times that also covers the products, and the evaluator's own
 * error. */
static double settle(const struct graph *graph, double bound, double magnitude)
{
    const size_t data = graph->node_count + graph->readers.start[graph->node_count];
    const double additions = (double)(graph->task_count + graph->edge_count + data + 16);
    const double safe = magnitude > 0 ? bound - additions * (magnitude * 0x1p-50 + DBL_MIN) : bound;
    if (!(safe > 0))
        return 0;
    return graph->whole ? ceil(safe) : safe;
}

double rounding_of_mixed_sum(const struct graph *graph, enum model model, double bound, bool exact)
{
    return settle(graph, bound, exact ? 0 : rounding_ceiling(graph, model));
}

double rounding_of_positive_sum(const struct graph *graph, enum model model, double bound)
{
    const double carried = rounding_ceiling(graph, model) * 0x1p-52;
    return settle(graph, bound, rounding_is_absent(graph, model) ? 0 : bound + carried);
}

double rounding_of_peak(const struct graph *graph, enum model model, double bound)
{
    const struct items *items = &graph->items[model];
    bool whole = true;
    for (size_t item = 0; item < items->count; item++)
        whole &= items->size[item] == floor(items->size[item]);
    for (size_t task = 0; graph->has_scratch && task < graph->task_count; task++)
        whole &= graph->scratch[task] == floor(graph->scratch[task]);
    return whole ? ceil(bound) : bound;
}
