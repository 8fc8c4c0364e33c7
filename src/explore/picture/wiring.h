/* A layout on a grid of characters, such that its lines say exactly which edges the graph has. Each
 * edge arrives on a row of its own, its port, where it can have a size and a look. A wire forks
 * only from one task, and wires join only on the upright between a task's ports and the task. So a
 * reader who follows a line, and never goes left, reaches a task's successors and no other task. */
#ifndef CUTWALK_EXPLORE_PICTURE_WIRING_H
#define CUTWALK_EXPLORE_PICTURE_WIRING_H

#include "explore/picture/layout.h"

struct wired_node {
    int top;   /* the row of its first port; the others follow */
    int row;   /* where its name stands, and its wire leaves */
    int track; /* the upright on which its wire forks, between this layer and the next */
    /* To get around another, a wire may first turn on this track and go on in that row. */
    int detour_track; /* -1 if it does not */
    int detour_row;
};

struct wiring {
    struct wired_node *nodes; /* as the layout's; NULL if there is no wiring */
    struct lists ports;       /* of a node: those whose wires reach it, from the top */
    int *tracks;              /* how many follow a layer */
    int rows;
};

/* If `timed`, the row below each task's name stays free. False if the layout needs more rows or
 * tracks than any screen has. O(nodes + edges x rows). */
bool wiring_make(const struct layout *layout, bool timed, struct wiring *wiring);
void wiring_free(struct wiring *wiring);

/* The row on which the wire of one node reaches another. */
int wiring_port_row(const struct wiring *wiring, size_t from, size_t to);

#endif
