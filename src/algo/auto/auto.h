#ifndef CUTWALK_ALGO_AUTO_AUTO_H
#define CUTWALK_ALGO_AUTO_AUTO_H

#include "algo/core/bound.h"

/* The default, for any graph. A shape with a direct method goes straight to it, and the
 * result is that method's own, findings included. Any other graph starts from the best of
 * request->start, depth-first, the greedy orders, avg-sp and sweep, and goes to divide_and_conquer.
 * The result always has a lower bound, and names the method that gave the order, or "auto" if
 * several did.
 *
 * Under a cap, `exact` is first tried on the whole graph, for a proof of `optimal_within_cap`.
 * Otherwise, if the order misses request->max_peak, or with GOAL_PEAK, peak_cap_search follows.
 * `optimal` still means the least cost among all orders. It fails only if no order that it finds
 * fits the cap. */
extern const struct algorithm algorithm_auto;

/* The bound that auto proves, so that the list of bounds is never weaker than a search. */
extern const struct bound_method bound_auto;

#endif
