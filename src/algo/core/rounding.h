/* Keeps rounding errors from lifting a lower bound above the optimum. */
#ifndef CUTWALK_ALGO_CORE_ROUNDING_H
#define CUTWALK_ALGO_CORE_ROUNDING_H

#include "graph/graph.h"

/* The size of all items and the largest scratch: no step holds more. O(items). */
double total_size(const struct graph *graph, enum model model);
/* All sizes x all times: no term of any bound is larger. O(items). */
double rounding_ceiling(const struct graph *graph, enum model model);

/* Whether the weights are whole, and so small that sums of a few size x time totals, and halves of
 * them, are exact. O(items). */
bool rounding_is_absent(const struct graph *graph, enum model model);

/* Whether sums of sizes, and sums of times, are exact, even if their products are not. O(items). */
bool rounding_spares_sums(const struct graph *graph, enum model model);
/* Whether the weights are whole, and so large that two different costs can be the same double. */
bool rounding_hides_costs(const struct graph *graph, enum model model);

/* A true bound, from one that was summed from terms of both signs. `exact` says that nothing was
 * rounded; otherwise all that rounding may have added comes off. Whole weights round it up. */
double rounding_of_mixed_sum(const struct graph *graph, enum model model, double bound, bool exact);
/* The same for terms that are not negative, whose error is small beside the bound itself. They
 * may hold memory that was kept in a struct sum. */
double rounding_of_positive_sum(const struct graph *graph, enum model model, double bound);
/* A true bound on the peak, rounded up if every size and scratch is whole. O(n + items). */
double rounding_of_peak(const struct graph *graph, enum model model, double bound);

#endif
