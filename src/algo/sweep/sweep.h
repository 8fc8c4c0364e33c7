#ifndef CUTWALK_ALGO_SWEEP_SWEEP_H
#define CUTWALK_ALGO_SWEEP_SWEEP_H

#include "algo/core/algorithm.h"

/* Goes through a long, regular graph from one end to the other, as a programmer's loops would. It
 * finds the ends from the structure and the sizes (rankings.h), grows orders along them (growth.h),
 * blends the best (blend.h), and then does the same within ever shorter windows. It heeds the goal
 * and the cap as far as it can, but does not fail if it misses the cap. A heuristic, in time close
 * to O(n + m). */
extern const struct algorithm algorithm_sweep;

#endif
