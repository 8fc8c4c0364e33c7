#ifndef CUTWALK_ALGO_CHAINS_PHASE_CUT_H
#define CUTWALK_ALGO_CHAINS_PHASE_CUT_H

#include "algo/core/algorithm.h"

/* Orders a k-chain or a pumpkin for the least WSC, by finding the best cut between its two phases
 * (Benoit, Marchal and Obrecht 2026, Theorems 2 and 3). Where they try every cut, it narrows the
 * graph to its core (cut_core.h) and searches that by branch and bound (cut_search.h).
 *
 * O(n log n) and the search, which is exponential at worst but limited to about two seconds' worth
 * of steps x request.effort, or to the time limit. If that runs out, the result is the best order
 * found, with a lower bound. */
extern const struct algorithm algorithm_cuts;

#endif
