/* What no order can avoid, whatever the dependencies. Each takes O(n + m). */
#ifndef CUTWALK_ALGO_CORE_FLOORS_H
#define CUTWALK_ALGO_CORE_FLOORS_H

#include "graph/graph.h"

/* The size of the inputs that are kept, which every step holds. */
double constant_memory(const struct graph *graph, enum model model);

/* Each task's scratch x its time, which is the same in every order. */
double scratch_cost(const struct graph *graph);

/* The least cost of what tasks hold only while they run: scratch, and under FREE_AT_END each item
 * for the time of its shortest consumer. */
double least_transient_cost(const struct graph *graph, enum model model);

/* No order has a lower peak: the most that one task needs, or the first step, or the last. */
double least_peak_floor(const struct graph *graph, enum model model);

#endif
