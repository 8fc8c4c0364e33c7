#ifndef CUTWALK_GRAPH_RENUMBER_H
#define CUTWALK_GRAPH_RENUMBER_H

#include "graph/graph.h"

/* A copy, without the names, whose tasks are numbered by their steps in a valid order. Its edges
 * and items follow that order too, so a pass along it seldom misses the cache. It is for that model
 * alone. O(n + m). */
struct graph *graph_renumbered(const struct graph *graph, enum model model, const size_t *order);

#endif
