/* A graph in layers, from left to right. All the edges of a task travel as one wire, which passes
 * each layer on the way as a node of its own. */
#ifndef CUTWALK_EXPLORE_PICTURE_LAYOUT_H
#define CUTWALK_EXPLORE_PICTURE_LAYOUT_H

#include "graph/graph.h"

struct layout_node {
    size_t task; /* the task that it is, or whose wire it carries */
    size_t layer;
    int row;
    size_t onward; /* the node that carries the wire through the next layer, or NONE */
};

struct layout {
    size_t node_count; /* the tasks come first, under their own numbers */
    struct layout_node *nodes;
    size_t layer_count;
    struct lists layers; /* the nodes of a layer, from the top */
    struct lists next;   /* of a node: the nodes of the next layer that its wire reaches */
    int rows;
};

/* False if the graph is too large or too tangled to be drawn. O(n log n) in the nodes, of which
 * there are at most 40,000. */
bool layout_make(const struct graph *graph, struct layout *layout);
void layout_free(struct layout *layout);

/* The row that a node would like, less the rows that the nodes above it in its layer take. */
struct wish {
    double row;
    double weight;
};

/* How much the wish of a node with so many neighbours counts. Passing wires count most, so that
 * they run straight. */
double layout_weight(const struct layout *layout, size_t node, size_t neighbours);
/* Changes a layer's wishes to the nearest whole rows that never decrease, so that no two nodes
 * overlap (isotonic regression). O(count). */
void wishes_reconcile(struct wish *wishes, size_t count);

#endif
