#ifndef CUTWALK_ALGO_SERIES_PARALLEL_TREE_H
#define CUTWALK_ALGO_SERIES_PARALLEL_TREE_H

#include "algo/core/algorithm.h"

/* The optimal order of an in-tree or out-tree, or a forest of either, in which no data is shared:
 * always under WLA, and on in-trees under WSC (Benoit, Marchal and Obrecht 2026, Lemmas 1 and 2).
 * Each task joins the blocks of its subtrees that are out of ratio order with it (Adolphson and Hu
 * 1973), which is what sp_least_cost does on a tree in either direction. O(n log n). */
extern const struct algorithm algorithm_tree;

#endif
