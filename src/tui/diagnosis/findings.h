/* What the pages of the diagnosis and the lifetimes share. */
#ifndef CUTWALK_TUI_DIAGNOSIS_FINDINGS_H
#define CUTWALK_TUI_DIAGNOSIS_FINDINGS_H

#include "explore/diagnosis/live_diagnosis.h"
#include "tui/widget/chart.h"

/* The rows of a table of actions that go to an item. `go` gets 1 for its producer. */
#define ITEM_ACTIONS(go, on_item)                                                                  \
    NAMED("consumer", {PRESS_ENTER}, "Enter consumer", "go to the item's last consumer",           \
          .run_with = (go), 0, .when = (on_item)),                                                 \
        NAMED("producer", {'y'}, "y producer", "go to the item's producer", .run_with = (go), 1,   \
              .when = (on_item))

/* Hides the view, of which a wide dialog would leave only strips. */
void findings_cover_view(struct app *app);
/* The keys of the top dialog that work now, for its lower edge. `more`, unless it is NULL, follows
 * those of its first table. */
struct phrase findings_hints(struct app *app, const char *more);

/* "WSC -24", or with a change of the peak "peak -3, WSC +12". */
struct phrase findings_change(const struct app *app, double cost, double peak);
/* "WSC 53, 96% above the optimum; the peak falls to 19." */
void findings_describe_outcome(struct text *text, const struct app *app,
                               const struct diagnosis_report *report, struct totals after);
/* How long an item is held, here and in the best order. */
void findings_describe_item(struct text *text, const struct app *app,
                            struct item_difference difference);

/* A chart under a title. */
void findings_draw_chart(struct app *app, struct rect area, const char *title, struct chart chart);
/* The profile now and after a change, side by side on one scale, each with its cursor on a task. */
void findings_draw_outcome(struct app *app, struct rect area, const char *title,
                           const struct schedule *outcome, size_t task);

#endif
