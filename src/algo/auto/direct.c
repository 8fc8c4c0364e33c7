#include "algo/auto/direct.h"

#include "algo/chains/min_cut.h"
#include "algo/chains/phase_cut.h"
#include "algo/series_parallel/avg_sp.h"
#include "algo/series_parallel/tree.h"

const struct algorithm *direct_method(const struct graph *graph, enum model model)
{
    static const struct algorithm *const methods[] = {&algorithm_min_cut, &algorithm_cuts,
                                                      &algorithm_tree, &algorithm_avg_sp};
    /* A plain chain has no phases to explain. */
    if (graph->shape == SHAPE_CHAIN)
        return &algorithm_tree;
    for (size_t i = 0; i < COUNT_OF(methods); i++)
        if (methods[i]->fit(graph, model, NULL) >= FIT_EXACT_IF_DONE)
            return methods[i];
    return NULL;
}
