#ifndef CUTWALK_GRAPH_SERIES_PARALLEL_H
#define CUTWALK_GRAPH_SERIES_PARALLEL_H

#include "graph/graph.h"
#include "graph/sp_tree.h"

/* Whether the graph, with a virtual source before its sources and a virtual sink after its sinks,
 * shrinks to one edge by series and parallel reductions. That holds for every shape but SHAPE_DAG.
 * If so, and `tree` is not NULL, it receives the decomposition. O(n + m) expected. */
bool sp_decompose(const struct graph *graph, struct sp_tree *tree);

#endif
