/* All that follows from the tasks, edges and data nodes of a graph under construction. */
#ifndef CUTWALK_GRAPH_DERIVE_H
#define CUTWALK_GRAPH_DERIVE_H

#include "base/error.h"
#include "graph/graph.h"

/* Fills in the neighbours, the first valid order, the items, the shape and the totals. It fails
 * where builder_finish says that it does. */
bool graph_derive(struct graph *graph, bool only_wsc, struct error *error);

#endif
