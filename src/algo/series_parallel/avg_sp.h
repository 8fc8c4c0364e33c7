#ifndef CUTWALK_ALGO_SERIES_PARALLEL_AVG_SP_H
#define CUTWALK_ALGO_SERIES_PARALLEL_AVG_SP_H

#include "algo/core/algorithm.h"

/* Any graph, in both models: makes it series-parallel if it is not, then merges its parallel
 * branches from the inside out (Benoit, Marchal and Obrecht 2026, 5.2). Optimal where
 * sp_order_is_exact says so, which includes every series-parallel graph under WLA (Lawler 1978),
 * in O(n log n). Elsewhere a heuristic, with a bounded number of O((n + m) log n) rounds. */
extern const struct algorithm algorithm_avg_sp;

#endif
