/* The state of the walk view, and its panes. */
#ifndef CUTWALK_TUI_WALK_WALK_H
#define CUTWALK_TUI_WALK_WALK_H

#include "explore/walk/kind_graph.h"
#include "explore/walk/layout.h"
#include "explore/walk/narrative.h"
#include "graph/chains.h"
#include "tui/widget/layers.h"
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

/* What the graph pane shows, in the order of the key v. */
enum graph_sight {
    SHOWS_WHOLE,
    SHOWS_NEIGHBOURS,
    SHOWS_KINDS,
    GRAPH_SIGHT_COUNT,
};

struct walk {
    enum pane focus;
    bool zoomed;
    enum item_key sort;
    struct list schedule;
    struct list cut;
    size_t open_kind; /* whose items the Cut lists, where it goes by kind; NONE: it lists kinds */
    struct list ready;
    struct list neighbour; /* among the current task's predecessors, then its successors */

    /* Kept up to date with the session before each key and each draw. */
    struct frontier frontier;
    struct split_point split_point;

    enum drawing drawing;
    bool tangled; /* the drawing is readable only in a large pane */
    enum graph_sight sight;
    bool chosen;           /* the person has decided that, not the size of the pane */
    struct lists readings; /* of a task: the data nodes that it reads, if the graph has any */
    struct live_stack stack;
    struct kind_graph kinds; /* made when first shown */
    struct list kind_rows;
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

/* The rows of the Cut: how many there are, and the item or the kind that is selected there. Those
 * are NONE and NULL if the Cut lists the other, or lacks the focus. */
size_t cut_row_count(const struct walk *walk);
size_t cut_selected_item(const struct walk *walk);
const struct held_kind *cut_selected_kind(const struct walk *walk);
void cut_narrate_kind(struct text *text, const struct app *app, const struct held_kind *held);

/* The sight that follows the present one. It is the same if there is no other. */
enum graph_sight graph_next_sight(const struct walk *walk);

/* The ways in which the graph pane draws, one to a graph_*.c. */
void lanes_draw(struct app *app, struct walk *walk, struct rect area);
void layers_draw(struct app *app, struct walk *walk, struct rect area);
void neighbours_draw(struct app *app, struct walk *walk, struct rect area);
void kinds_draw(struct app *app, struct walk *walk, struct rect area);
int kinds_tracks_shown(const struct walk *walk, struct rect area);

extern const struct view view_walk;

#endif
