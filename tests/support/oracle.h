/* The definitions, computed naively from the edges and data nodes, never from the items. */
#ifndef CUTWALK_TESTS_ORACLE_H
#define CUTWALK_TESTS_ORACLE_H

#include "graph/graph.h"

/* The sum of memory x time. On a plain graph it goes by Definitions 2 and 3 of the paper instead:
 * the sum of size x time from producer to consumer. */
double oracle_cost(const struct graph *graph, enum model model, const size_t *order);
double oracle_peak(const struct graph *graph, enum model model, const size_t *order);
bool oracle_has_edge(const struct graph *graph, size_t from, size_t to);
/* The memory held once the tasks marked `started` have run. */
double oracle_memory(const struct graph *graph, enum model model, const bool *started);
/* The memory while `task`, the latest of those started, runs. */
double oracle_memory_during(const struct graph *graph, enum model model, const bool *started,
                            size_t task);

/* The least cost and the least peak over all orders, for at most 20 tasks. */
double oracle_least_cost(const struct graph *graph, enum model model);
double oracle_least_peak(const struct graph *graph, enum model model);
/* The least cost among the orders that begin with `prefix` and stay within `max_peak`; infinite
 * if there is none. */
double oracle_least_cost_given(const struct graph *graph, enum model model, const size_t *prefix,
                               size_t prefix_count, double max_peak);

#endif
