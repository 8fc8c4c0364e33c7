/* Bounds for trees and series-parallel graphs (Benoit, Marchal and Obrecht 2026, 5.4.1). Let each
 * consumer of an item free a share of it: no order gets dearer, and sp_least_cost finds the least
 * cost in O(n log n). Without shared data both are the optimum itself. */
#ifndef CUTWALK_ALGO_BOUND_SPLIT_H
#define CUTWALK_ALGO_BOUND_SPLIT_H

#include "algo/core/bound.h"

/* With equal shares. */
extern const struct bound_method bound_split;

/* Round after round, shares move to the consumers that ran late. The best round counts. */
extern const struct bound_method bound_split_tuned;

#endif
