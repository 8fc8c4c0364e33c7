/* The graph of kinds, laid out as a list: a row for each kind of task, and beside the rows an
 * upright track from each kind to those that depend on it. A zeroed struct is an empty one. */
#ifndef CUTWALK_EXPLORE_WALK_KIND_GRAPH_H
#define CUTWALK_EXPLORE_WALK_KIND_GRAPH_H

#include "explore/session/session.h"

#define MOST_KIND_TRACKS 24

struct kind_row {
    size_t kind;
    size_t track; /* 0 is next to the rows; NONE if it needs none, or none was left */
    size_t first; /* the rows that its track spans */
    size_t last;
};

struct kind_graph {
    size_t row_count;
    struct kind_row *rows; /* by the mean depth of their tasks in the graph */
    size_t *row_of;        /* of a kind */
    struct lists targets;  /* of a row: the other rows that depend on it */
    size_t track_count;    /* more than MOST_KIND_TRACKS if some row got none */

    size_t revision;
    struct lists tasks; /* of a row, in the order in which they run */
};

/* Takes no time unless the order has changed. It serves one graph. O(n + m). */
void kind_graph_update(struct kind_graph *graph, const struct session *session);
void kind_graph_free(struct kind_graph *graph);

#endif
