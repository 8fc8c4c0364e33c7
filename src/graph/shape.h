/* Recognition of the shapes that have exact algorithms. Only dependencies count, not weights. */
#ifndef CUTWALK_GRAPH_SHAPE_H
#define CUTWALK_GRAPH_SHAPE_H

#include "graph/graph.h"

/* The narrowest shape that fits. The builder stores it in the graph. */
enum shape shape_recognise(const struct graph *graph);
const char *shape_name(enum shape shape);

/* The first task with several neighbours in `lists` (successors or predecessors), or NONE. */
size_t shape_first_branch(const struct graph *graph, struct lists lists);

#endif
