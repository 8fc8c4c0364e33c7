#ifndef CUTWALK_ALGO_BASELINE_DEPTH_FIRST_H
#define CUTWALK_ALGO_BASELINE_DEPTH_FIRST_H

#include "algo/core/algorithm.h"

/* A branch at a time: always the task that became ready last. When none is left, it starts the
 * source that the unfinished branch needs, so an in-tree comes out in post-order. A baseline, which
 * can be arbitrarily bad (Benoit, Marchal and Obrecht 2026, Appendix A.1 and A.2). O(n + m). */
extern const struct algorithm algorithm_depth_first;

/* That order, in a new array. */
size_t *depth_first_order(const struct graph *graph);

#endif
