/* The five views, each in a file of its own. */
#ifndef CUTWALK_TUI_APP_VIEWS_H
#define CUTWALK_TUI_APP_VIEWS_H

#include "tui/app/app.h"

extern const struct view view_walk;
extern const struct view view_phases;
extern const struct view view_min_cut;
extern const struct view view_compare;
extern const struct view view_jobs;

/* By enum view_id. */
extern const struct view *const views[VIEW_COUNT];

/* Makes a view the one on screen, opening it if this is its first time with this graph. */
void views_show(struct app *app, enum view_id view);
/* Closes them all, before their graph goes. */
void views_close(struct app *app);

#endif
