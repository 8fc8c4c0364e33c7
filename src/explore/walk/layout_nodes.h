/* What a layout is made of. layout.c fills in the layers and rows, and routing.c the tracks. */
#ifndef CUTWALK_EXPLORE_WALK_LAYOUT_NODES_H
#define CUTWALK_EXPLORE_WALK_LAYOUT_NODES_H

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

#endif
