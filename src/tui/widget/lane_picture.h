/* The one drawer of a k-chain or a pumpkin, with a lane for each chain. It lays the lanes out, and
 * asks its caller how each task and each wire looks. A lane that is too long scrolls by itself. */
#ifndef CUTWALK_TUI_WIDGET_LANE_PICTURE_H
#define CUTWALK_TUI_WIDGET_LANE_PICTURE_H

#include "graph/chains.h"
#include "tui/widget/wires.h"

/* The places of a chain from `from` up to, but without, `to`. */
struct places {
    size_t from;
    size_t to;
};

/* An upright line through all lanes, which are lined up on it. */
struct divider {
    const size_t *length; /* of a chain: how many of its tasks are before it; NULL for no line */
    const char *symbol;
    const char *name;
    const char *sides[2];
};

struct lane_picture {
    /* Its root may be NONE, for chains that only meet in a sink. An edge from root to sink is one
     * more lane, after the others and without tasks. */
    const struct chains *chains;
    const void *context; /* for the functions below */
    /* Of the tasks of a chain from `first` to `last`; they are equal unless lanes are folded. */
    struct task_look (*task)(const void *context, size_t first, size_t last);
    /* Of the edge of a lane that has `length` tasks before it, up to the lane's length. */
    struct wire_look (*wire)(const void *context, size_t lane, size_t length);
    /* The place, at the start of a cell, that a lane without a divider keeps in view. */
    size_t (*anchor)(const void *context, size_t chain);
    /* Optional: the places that are folded into one cell with this one. */
    struct places (*cell_around)(const void *context, size_t chain, size_t place);

    struct wire_look trunk; /* from the root to the lanes: has a label if they share its data */
    struct divider divider;
    size_t subject;       /* the lane that is kept in view */
    bool marks_subject;   /* it is the selected one */
    bool has_notes;       /* some wires have notes, whose row is worth more than further lanes */
    click_fn *click_lane; /* optional; gets the chain */
};

/* The rows that all lanes take when each has `pitch`. From 2 on, times have a row of their own. */
int lane_picture_height(const struct chains *chains, bool divided, int pitch);
/* Whether every task would show, with its whole name, its time and its sizes. The cost grows with
 * the area, not with the graph. */
bool lane_picture_fits(struct app *app, struct rect area, const struct lane_picture *picture);
/* Returns how many tasks it shows. */
size_t lane_picture_draw(struct app *app, struct rect area, const struct lane_picture *picture);

#endif
