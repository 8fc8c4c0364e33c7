#include "algo/registry/algorithms.h"

#include "algo/anneal/anneal.h"
#include "algo/auto/auto.h"
#include "algo/baseline/depth_first.h"
#include "algo/baseline/file_order.h"
#include "algo/baseline/greedy.h"
#include "algo/chains/cut_heuristics.h"
#include "algo/chains/min_cut.h"
#include "algo/chains/phase_cut.h"
#include "algo/exact/exact.h"
#include "algo/ilp/ilp.h"
#include "algo/series_parallel/sp_algorithms.h"
#include "algo/sweep/sweep.h"

#include <string.h>

const struct algorithm *const algorithms[] = {
    &algorithm_file,         &algorithm_depth_first,  &algorithm_greedy_mem, &algorithm_greedy_time,
    &algorithm_greedy_ratio, &algorithm_tree,         &algorithm_min_cut,    &algorithm_cuts,
    &algorithm_random_cut,   &algorithm_local_search, &algorithm_avg_sp,     &algorithm_peak_sp,
    &algorithm_sweep,        &algorithm_exact,        &algorithm_anneal,     &algorithm_ilp,
    &algorithm_auto,
};
const size_t algorithm_count = COUNT_OF(algorithms);

const struct algorithm *algorithm_find(const char *name)
{
    for (size_t i = 0; i < algorithm_count; i++)
        if (strcmp(algorithms[i]->name, name) == 0)
            return algorithms[i];
    return NULL;
}

bool algorithm_is_compared(const struct request *request, const struct algorithm *algorithm)
{
    const enum fit fit = algorithm->fit(request->graph, request->model, NULL);
    /* Past small graphs the solver would take its seconds only to hand back the order of auto. */
    if (algorithm == &algorithm_ilp && request->time_limit == 0)
        return fit == FIT_EXACT_IF_DONE;
    return fit != FIT_NONE;
}
