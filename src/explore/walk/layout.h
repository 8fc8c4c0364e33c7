/* A graph in layers, from left to right, on a grid that box characters can draw. All the edges of
 * a task travel as one wire, which passes each layer on the way as a node of its own. */
#ifndef CUTWALK_EXPLORE_WALK_LAYOUT_H
#define CUTWALK_EXPLORE_WALK_LAYOUT_H

#include "explore/walk/layout_nodes.h"

/* False if the graph is too large or too tangled to be drawn. O(n log n) in the nodes, of which
 * there are at most 40,000. */
bool layout_make(const struct graph *graph, struct layout *layout);
void layout_free(struct layout *layout);

#endif
