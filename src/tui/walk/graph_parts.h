/* The tasks and wires that every drawing of the graph is made of. */
#ifndef CUTWALK_TUI_WALK_GRAPH_PARTS_H
#define CUTWALK_TUI_WALK_GRAPH_PARTS_H

#include "tui/walk/walk.h"

/* A task is its mark and its name, in `width` columns at most; a click goes to
 * its step. Returns the column after it. */
int task_draw(struct app *app, const struct walk *walk, int x, int y, int width, size_t task);

enum wire {
    WIRE_PAST,
    WIRE_CUT,
    WIRE_FUTURE,
};

struct wire_link {
    enum wire wire;
    bool control;
    bool shared; /* set by a drawing that has the size once, at the fork of several edges */
    double size; /* of the data that the edge carries in the session's model */
};

/* Whether a task has yet to start or, if inputs stay until it ends, runs now. */
bool still_needs_inputs(const struct session *session, size_t task);
struct wire_link wire_between(const struct walk *walk, size_t from, size_t to);
void wire_draw(struct canvas *canvas, int x0, int y0, int x1, int y1, enum wire wire);
/* Whether several tasks read one item of this task. */
bool shares_output(const struct session *session, size_t task);
/* The size of all that a task makes, over the columns from x0 up to x1 of the wire that leaves it.
 */
void fork_draw(struct app *app, int x0, int x1, int y, size_t task);
/* A level edge from x0 to x1 with its size on it, and the mark of the cut at its end. */
void link_draw(struct app *app, int x0, int x1, int y, struct wire_link link);

/* The neighbour that is selected in the graph pane, or NONE. */
size_t walk_neighbour(const struct session *session, const struct walk *walk);

#endif
