/* The state of the walk view, and its panes. */
#ifndef CUTWALK_TUI_WALK_WALK_H
#define CUTWALK_TUI_WALK_WALK_H

#include "explore/walk/layout.h"
#include "explore/walk/narrative.h"
#include "graph/chains.h"
#include "tui/widget/widgets.h"

/* In the order of Tab. */
enum pane {
    PANE_SCHEDULE,
    PANE_CUT,
    PANE_READY,
    PANE_GRAPH,
    PANE_MEMORY,
    PANE_COUNT,
};

enum drawing {
    DRAWING_LANES,
    DRAWING_LAYERS,
    DRAWING_NONE,
};

struct walk {
    enum pane focus;
    bool zoomed;
    enum item_key sort;
    struct list schedule;
    struct list cut;
    struct list ready;
    struct list neighbour; /* among the current task's predecessors, then its successors */

    /* Kept up to date with the session before each key and each draw. */
    struct frontier frontier;
    struct split_point split_point;

    enum drawing drawing;
    bool tangled;          /* the drawing is readable only in a large pane */
    bool close_up;         /* the current task among its neighbours, in place of the drawing */
    bool chosen;           /* the person has decided that, not the size of the pane */
    struct lists readings; /* of a task: the data nodes that it reads, if the graph has any */
    struct chains chains;
    size_t longest_lane;
    struct list lanes;
    struct layout layout;
    int *layer_widths; /* of the longest name in each layer */
    int scroll_x;
    int scroll_y;
    int name_width;     /* of the longest name */
    int item_width;     /* of the longest name of an item */
    int size_width;     /* of the longest size, in its brief form */
    bool uniform_sizes; /* all items are alike, so their sizes are not worth drawing */
};

/* The panes, one to a pane_*.c. Each draws its title on the frame and its contents inside. A new
 * one also gets an enum pane, and a place in view_walk.c. */
void pane_schedule_draw(struct app *app, struct walk *walk, struct rect frame);
void pane_cut_draw(struct app *app, struct walk *walk, struct rect frame);
void pane_ready_draw(struct app *app, struct walk *walk, struct rect frame);
void pane_graph_draw(struct app *app, struct walk *walk, struct rect frame);
void pane_memory_draw(struct app *app, struct walk *walk, struct rect frame);

/* The three ways in which the graph pane draws, one to a graph_*.c. */
void lanes_draw(struct app *app, struct walk *walk, struct rect area);
void layers_draw(struct app *app, struct walk *walk, struct rect area);
void neighbours_draw(struct app *app, struct walk *walk, struct rect area);

extern const struct view view_walk;

#endif
