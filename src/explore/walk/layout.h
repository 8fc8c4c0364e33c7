/* A graph in layers, from left to right, on a grid that box characters can draw. All the edges of
 * a task travel as one wire, which passes each layer on the way as a node of its own. */
#ifndef CUTWALK_EXPLORE_WALK_LAYOUT_H
#define CUTWALK_EXPLORE_WALK_LAYOUT_H

#include "graph/graph.h"

struct layout_node {
    size_t task; /* the task that it is, or whose wire it carries */
    size_t layer;
    int row;
    size_t onward; /* the node that carries the wire through the next layer, or NONE */
    int track;     /* where its wire turns, between this layer and the next */
    bool detour;   /* its wire leaves half a row lower, to get around another */
};

struct layout {
    size_t node_count; /* the tasks come first, under their own numbers */
    struct layout_node *nodes;
    size_t layer_count;
    struct lists layers; /* the nodes of a layer, from the top */
    struct lists next;   /* of a node: the nodes of the next layer that its wire reaches */
    int rows;
    int *tracks; /* how many follow a layer */
    int most_tracks;
    bool detours;
};

/* False if the graph is too large or too tangled to be drawn. O(n log n) in the nodes, of which
 * there are at most 40,000. */
bool layout_make(const struct graph *graph, struct layout *layout);
void layout_free(struct layout *layout);

#endif
