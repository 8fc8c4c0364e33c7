/* The best order that a series-parallel tree allows, when each task has a fixed rise. A tree from
 * sp_decompose serves any number of calls, also from several threads. */
#ifndef CUTWALK_ALGO_SERIES_PARALLEL_SP_SOLVE_H
#define CUTWALK_ALGO_SERIES_PARALLEL_SP_SOLVE_H

#include "graph/sp_tree.h"

/* Writes the tree's tasks to `order` so that the sum of running rise x time is least. `rise` and
 * `time` are indexed by task, and rises may be any numbers. Parallel parts merge their blocks by
 * increasing rise / time; parts in series join the blocks that are out of that order where they
 * meet (Lawler 1978; on trees, Adolphson and Hu 1973). O(n log n) at any depth.
 *
 * `rise_rest` is NULL, or holds what rounding took from each rise; then rises and times are added
 * up with twice the digits of a double. */
void sp_least_cost(struct sp_tree tree, const double *rise, const double *rise_rest,
                   const double *time, size_t *order);

/* The same for the least peak. A task's top is how far its own step lies above what it finds held,
 * and is at least its rise. Blocks that free memory go first, by increasing top, and the rest by
 * increasing rise - top (Liu 1987; Kayaaslan et al. 2018). O(n log n). */
void sp_least_peak(struct sp_tree tree, const double *rise, const double *top, size_t *order);

#endif
