/* The state of the compare view, and its panes. */
#ifndef CUTWALK_TUI_COMPARE_COMPARE_H
#define CUTWALK_TUI_COMPARE_COMPARE_H

#include "explore/compare/comparison.h"
#include "explore/compare/order_pair.h"
#include "explore/workers/live_curve.h"
#include "tui/widget/widgets.h"

/* In the order of Tab. */
enum compare_pane {
    COMPARE_ORDERS,
    COMPARE_CAPS, /* only on several workers */
    COMPARE_STEPS,
    COMPARE_ITEMS,
    COMPARE_PANE_COUNT,
};

struct compare {
    struct comparison comparison;
    struct pairing pairing;
    enum compare_pane focus;
    size_t selected;          /* an entry; the selection stays on it as the table fills */
    bool chosen;              /* the person has moved the selection */
    size_t pinned;            /* the entry that is A; NONE: the order on screen is */
    size_t sides[PAIR_SIDES]; /* the entries being compared, or NONE */
    struct list orders;
    struct list items;
    struct live_curve curve;
    struct list caps;
};

/* Selects the entry at a place in the ranking. */
void compare_select(struct compare *compare, size_t place);

/* Each draws its title on the frame and its contents inside. All but the first two need a pair. */
void pane_orders_draw(struct app *app, struct compare *compare, struct rect frame);
void pane_caps_draw(struct app *app, struct compare *compare, struct rect frame);
void pane_steps_draw(struct app *app, struct compare *compare, struct rect frame);
void pane_items_draw(struct app *app, struct compare *compare, struct rect frame);
void pane_profile_draw(struct app *app, const struct pair *pair, enum pair_side side,
                       struct rect frame);
void pane_gap_draw(struct app *app, const struct pair *pair, struct rect frame);

/* The sentence under the panes while each has the focus. */
void pane_orders_narrate(struct text *text, const struct app *app, const struct compare *compare);
void pane_caps_narrate(struct text *text, const struct app *app, const struct compare *compare);
void pane_steps_narrate(struct text *text, const struct app *app, const struct compare *compare);
void pane_items_narrate(struct text *text, const struct app *app, const struct compare *compare);

extern const struct view view_compare;

#endif
