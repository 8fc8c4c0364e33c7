/* What the Phases and Min-cut views share. The state of each starts with a struct lesson. */
#ifndef CUTWALK_TUI_LESSON_LESSON_VIEW_H
#define CUTWALK_TUI_LESSON_LESSON_VIEW_H

#include "explore/lesson/page.h"
#include "tui/app/app.h"

/* The lesson of the view on screen, up to date with the session. */
struct lesson *lesson_on_screen(struct app *app);

/* The whole view: the stage, or why there is none. `needs` is a sentence on what the view is for,
 * and `sample` one that it fits. */
void lesson_view_draw(struct app *app, struct rect area, const char *needs, const char *sample);

void lesson_sheet_draw(struct app *app, struct rect frame, const struct sheet *sheet);
/* A lane per chain, lined up so that the cut is one upright line, under a row of headings. */
void lesson_lanes_draw(struct app *app, struct rect area, const struct page *page);
/* The rows that they take when each lane has `pitch`. */
int lesson_lanes_height(const struct lesson *lesson, int pitch);

/* Follows a change by hand: warns with the reason if it was refused, and otherwise keeps a search
 * from replacing the order under it, and leaves a stage that hides the cut. */
void lesson_report(struct app *app, bool done, const struct error *why_not);

/* For the action tables. A lesson is staged unless its page stands alone. */
bool lesson_applies(struct app *app);
bool lesson_is_staged(struct app *app);
bool lesson_needs_model(struct app *app);
bool lesson_needs_graph(struct app *app);
bool lesson_on_trial(struct app *app);
bool lesson_can_drop(struct app *app);

void lesson_key_next_stage(struct app *app);
void lesson_key_previous_stage(struct app *app);
void lesson_key_cut_earlier(struct app *app);
void lesson_key_cut_later(struct app *app);
void lesson_key_best(struct app *app);
void lesson_key_adopt(struct app *app);
void lesson_key_drop(struct app *app);
void lesson_key_fold(struct app *app);
void lesson_key_zoom(struct app *app);
void lesson_key_peak(struct app *app);
void lesson_key_cut(struct app *app);
void lesson_key_refuse(struct app *app);

#endif
