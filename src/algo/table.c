#include "algo/table.h"

#include "algo/anneal.h"
#include "algo/auto.h"
#include "algo/avg_sp.h"
#include "algo/cut_heuristics.h"
#include "algo/cuts.h"
#include "algo/depth_first.h"
#include "algo/exact.h"
#include "algo/file_order.h"
#include "algo/greedy.h"
#include "algo/ilp.h"
#include "algo/min_cut.h"
#include "algo/peak_sp.h"
#include "algo/tree.h"

#include <string.h>

const struct algorithm *const algorithms[] = {
    &algorithm_file,         &algorithm_depth_first,  &algorithm_greedy_mem, &algorithm_greedy_time,
    &algorithm_greedy_ratio, &algorithm_tree,         &algorithm_min_cut,    &algorithm_cuts,
    &algorithm_random_cut,   &algorithm_local_search, &algorithm_avg_sp,     &algorithm_peak_sp,
    &algorithm_exact,        &algorithm_anneal,       &algorithm_ilp,        &algorithm_auto,
};
const size_t algorithm_count = COUNT_OF(algorithms);

const struct algorithm *algorithm_find(const char *name)
{
    for (size_t i = 0; i < algorithm_count; i++)
        if (strcmp(algorithms[i]->name, name) == 0)
            return algorithms[i];
    return NULL;
}
