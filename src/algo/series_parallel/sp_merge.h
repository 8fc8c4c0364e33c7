#ifndef CUTWALK_ALGO_SERIES_PARALLEL_SP_MERGE_H
#define CUTWALK_ALGO_SERIES_PARALLEL_SP_MERGE_H

#include "algo/core/algorithm.h"

/* A new order for a series-parallel graph with shared data. From the inside out, each parallel part
 * whose branches share their fork's data is ordered as a pumpkin by `cuts`, and is a chain from
 * then on (Benoit, Marchal and Obrecht 2026, 5.2 and 5.3). That would be quadratic on deep graphs,
 * so when the effort does not reach to all parts, the largest are merged by blocks with equal
 * shares. */
size_t *sp_merge_by_cuts(const struct request *request);

#endif
