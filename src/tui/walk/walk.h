/* The state of the walk view, and its panes. */
#ifndef CUTWALK_TUI_WALK_WALK_H
#define CUTWALK_TUI_WALK_WALK_H

#include "explore/picture/costly.h"
#include "explore/picture/selection.h"
#include "explore/picture/wiring.h"
#include "explore/walk/kind_graph.h"
#include "explore/walk/lifetimes.h"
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
    PANE_WORKERS, /* only on several workers */
    PANE_COUNT,
};

/* What the graph pane shows, in the order of the key v. */
enum graph_sight {
    SHOWS_WHOLE,
    SHOWS_RAILS,
    SHOWS_KINDS,
};

struct walk {
    enum pane focus;
    bool zoomed;
    enum item_key sort;
    struct list schedule;
    struct list cut;
    size_t open_kind; /* whose items the Cut lists, where it goes by kind; NONE: it lists kinds */
    struct list ready;
    struct list workers;
    struct list neighbour; /* among the current task's predecessors, then its successors */

    /* Kept up to date with the session before each key and each draw. */
    struct frontier frontier;
    struct split_point split_point;
    enum model model; /* of the links */
    struct links links;
    struct selection selection;

    enum graph_sight sight;
    bool chosen;             /* the person has decided that, not the size of the pane */
    struct rect graph_frame; /* where its pane was last, and where it would be if zoomed */
    struct rect zoomed_frame;
    bool all_on_edges; /* every item has a maker and a consumer, so edges can show them all */
    bool in_lanes;     /* the whole graph is drawn as its chains, and else in layers */
    struct chains chains;
    size_t lane;   /* the one that is kept in view */
    bool laid_out; /* the two members below are made when first needed */
    struct layout layout;
    struct wiring wirings[2]; /* without rows for times, and with them */
    size_t first_layer;       /* on screen */
    struct costly costly;
    struct kind_graph kinds; /* made when first shown */
    struct list kind_rows;
    struct live_stack stack;

    int name_width; /* of the longest name */
    int item_width; /* of the longest name of an item */
    int size_width; /* of the longest size, in its brief form */
};

/* The panes, one to a pane_*.c. Each draws its title on the frame and its contents inside. A new
 * one also gets an enum pane, and a place in view_walk.c. */
void pane_schedule_draw(struct app *app, struct walk *walk, struct rect frame);
void pane_cut_draw(struct app *app, struct walk *walk, struct rect frame);
void pane_ready_draw(struct app *app, struct walk *walk, struct rect frame);
void pane_graph_draw(struct app *app, struct walk *walk, struct rect frame);
void pane_memory_draw(struct app *app, struct walk *walk, struct rect frame);
void pane_workers_draw(struct app *app, struct walk *walk, struct rect frame);

/* On several workers: puts their pane above the profile, with room from it and from the graph. */
void workers_take_room(const struct walk *walk, struct rect frames[PANE_COUNT]);

/* The rows of the Cut: how many there are, and the item or the kind that is selected there. Those
 * are NONE and NULL if the Cut lists the other, or lacks the focus. */
size_t cut_row_count(const struct walk *walk);
size_t cut_selected_item(const struct walk *walk);
const struct held_kind *cut_selected_kind(const struct walk *walk);
void cut_narrate_kind(struct text *text, const struct app *app, const struct held_kind *held);
/* Moves its selected row to the item or the kind of walk->selection, if it lists that. O(cut). */
void cut_follow_selection(struct walk *walk);

/* Whether a graph pane in that frame could draw the whole graph, or its part around the step. */
bool graph_can_be_whole(struct app *app, struct walk *walk, struct rect frame);

/* What the pane with the focus has selected. */
struct selection walk_selection(const struct walk *walk);
/* The neighbour of the current task that is selected in the graph pane, or NONE. */
size_t walk_neighbour(const struct walk *walk);
/* The click_fn that selects an item in the Cut. If it is not held, it first goes to its making. */
void walk_select_item(struct app *app, size_t item);
/* Marks a row's part in the selection, in the column of air to the left of a pane's rows. */
void role_draw(struct canvas *canvas, struct rect rows, int y, enum role role);

extern const struct view view_walk;

#endif
