#ifndef CUTWALK_ALGO_SERIES_PARALLEL_PEAK_SP_H
#define CUTWALK_ALGO_SERIES_PARALLEL_PEAK_SP_H

#include "algo/core/algorithm.h"

/* Like avg-sp, but for the peak, so times play no part (Liu 1987; Kayaaslan et al. 2018). The peak
 * is proven least where sp_order_is_exact says so, which includes every tree and series-parallel
 * graph without shared data, in O(n log n). Elsewhere a heuristic. */
extern const struct algorithm algorithm_peak_sp;

#endif
