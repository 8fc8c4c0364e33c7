#include "algo/chains/split_point.h"

#include "algo/chains/min_cut.h"
#include "algo/chains/phases.h"

static size_t phase_end(const struct graph *graph, const size_t *order)
{
    struct phases phases;
    if (!phases_find(graph, &phases, NULL))
        return NONE;
    const size_t step = phases_costs(&phases, order).last_step;
    phases_free(&phases);
    return step;
}

static size_t min_cut_passage(const struct graph *graph, const size_t *order)
{
    struct min_cut min_cut;
    if (!min_cut_find(graph, &min_cut, NULL))
        return NONE;
    struct crossing crossing = min_cut_crossing(&min_cut, order);
    const size_t step = crossing.wrong_count == 0 ? crossing.step : NONE;
    crossing_free(&crossing);
    min_cut_free(&min_cut);
    return step;
}

size_t split_point_find(const struct graph *graph, enum model model, const size_t *order,
                        const struct findings *findings)
{
    if (graph->shape != SHAPE_K_CHAIN && graph->shape != SHAPE_PUMPKIN)
        return NONE;
    if (model == MODEL_WSC)
        return phase_end(graph, order);
    return findings->min_cut_step != NONE ? findings->min_cut_step : min_cut_passage(graph, order);
}
