/* What the Phases and Min-cut views share. The state of each starts with a struct lesson. */
#ifndef CUTWALK_TUI_LESSON_LESSON_VIEW_H
#define CUTWALK_TUI_LESSON_LESSON_VIEW_H

#include "explore/lesson/page.h"
#include "tui/app/app.h"

/* The lesson of the view on screen, up to date with the session. */
struct lesson *lesson_on_screen(struct app *app);

/* The whole view: the stage, or why there is none. */
void lesson_view_draw(struct app *app, struct rect area);

/* The words and the footnote, or a message in its place, at the foot of a view, over a row that is
 * left for the totals. Returns the row of the rule above them. */
int lesson_words_draw(struct app *app, struct rect area, const struct reason *reason,
                      bool *cut_off);
/* A lane per chain, lined up so that the cut is one upright line, under a row of headings. */
void lesson_lanes_draw(struct app *app, struct rect area, const struct page *page);
/* The rows that they take when each lane has `pitch`. */
int lesson_lanes_height(const struct lesson *lesson, int pitch);

/* The click_fn that goes to a step of the order on show. */
void lesson_click_step(struct app *app, size_t step);

/* Follows a change by hand: warns with the reason if it was refused, and otherwise keeps a search
 * from replacing the order under it, and leaves a stage that hides the cut. */
void lesson_report(struct app *app, bool done, const struct error *why_not);

/* For the action tables. A lesson is staged when it applies and the session has its model;
 * under the other model the min-cut lesson has a single page. */
bool lesson_applies(struct app *app);
bool lesson_is_staged(struct app *app);
bool lesson_needs_model(struct app *app);
bool lesson_needs_graph(struct app *app);
/* Up and Down go through examples; or the cut is being moved; or either. */
bool lesson_is_in_hand(struct app *app);
bool lesson_has_choice(struct app *app);
void lesson_key_open_sample(struct app *app);
void lesson_key_export(struct app *app);
/* The direction is -1 for back, and 1 for on. */
void lesson_key_stage(struct app *app, int direction);
void lesson_key_select(struct app *app, int direction);
void lesson_key_cut(struct app *app, int direction);
/* Goes to the stage at which the cut is moved, with the chain that was spoken of selected. */
void lesson_take_in_hand(struct app *app);

/* The last rows of both action tables, and the refusal of both views. */
extern const struct action_table lesson_keys;
const char *lesson_refusal(struct app *app, const struct action *action);
/* More members of both views. */
size_t lesson_current_task(struct app *app);
void *lesson_remember(const void *state);
void lesson_recall(void *state, const void *choices);

extern const struct view view_phases;
extern const struct view view_min_cut;

#endif
