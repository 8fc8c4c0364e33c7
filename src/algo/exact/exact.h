#ifndef CUTWALK_ALGO_EXACT_EXACT_H
#define CUTWALK_ALGO_EXACT_EXACT_H

#include "algo/core/algorithm.h"

/* The optimal order of any graph that is small or narrow, by dynamic programming over the sets of
 * tasks that have run (exact_search.h), pruned by dominance.h. Exponential in the width.
 *
 * With request.max_peak it gives the least cost within that cap, and fails if no order fits. With
 * GOAL_PEAK it gives the least peak and, as far as its effort goes, the least cost at that peak.
 *
 * It fails, with the reason, once it needs more than 1 GiB or, unless there is a time limit, more
 * than about two seconds' worth of steps x request.effort. Those steps are the same on every
 * machine, and setting up takes O(n + m): so to learn whether it ends within a budget, run it with
 * that effort. */
extern const struct algorithm algorithm_exact;

#endif
