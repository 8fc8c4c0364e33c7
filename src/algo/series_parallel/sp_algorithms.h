/* The three algorithms that are built on sp_order.h. */
#ifndef CUTWALK_ALGO_SERIES_PARALLEL_SP_ALGORITHMS_H
#define CUTWALK_ALGO_SERIES_PARALLEL_SP_ALGORITHMS_H

#include "algo/core/algorithm.h"

/* The optimal order of an in-tree or out-tree, or a forest of either, in which no data is shared:
 * always under WLA, and on in-trees under WSC (Benoit, Marchal and Obrecht 2026, Lemmas 1 and 2).
 * Each task joins the blocks of its subtrees that are out of ratio order with it (Adolphson and Hu
 * 1973), which is what sp_least_cost does on a tree in either direction. O(n log n). */
extern const struct algorithm algorithm_tree;

/* Any graph, in both models: makes it series-parallel if it is not, then merges its parallel
 * branches from the inside out (Benoit, Marchal and Obrecht 2026, 5.2). Optimal where
 * sp_order_is_exact says so, which includes every series-parallel graph under WLA (Lawler 1978),
 * in O(n log n). Elsewhere a heuristic, with a bounded number of O((n + m) log n) rounds. */
extern const struct algorithm algorithm_avg_sp;

/* Like avg-sp, but for the peak, so times play no part (Liu 1987; Kayaaslan et al. 2018). The peak
 * is proven least where sp_order_is_exact says so, which includes every tree and series-parallel
 * graph without shared data, in O(n log n). Elsewhere a heuristic. */
extern const struct algorithm algorithm_peak_sp;

#endif
