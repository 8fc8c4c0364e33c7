/* The place that divides any order of a k-chain or a pumpkin: the end of phase 1 under WSC, the
 * min-cut under WLA. */
#ifndef CUTWALK_ALGO_CHAINS_SPLIT_POINT_H
#define CUTWALK_ALGO_CHAINS_SPLIT_POINT_H

#include "algo/core/algorithm.h"

/* The last step before it, or NONE if the order has no such place. Where min-cuts tie, the one in
 * `findings`, which belong to this order, is taken. O(n + m). */
size_t split_point_find(const struct graph *graph, enum model model, const size_t *order,
                        const struct findings *findings);

#endif
