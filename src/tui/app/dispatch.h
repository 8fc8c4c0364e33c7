/* From a key or a name to the action that it means now. */
#ifndef CUTWALK_TUI_APP_DISPATCH_H
#define CUTWALK_TUI_APP_DISPATCH_H

#include "tui/app/app.h"

/* The row at an index, or NULL after the last. */
const struct action *action_at(const struct action_table *table, size_t index);

/* The tables in force: those of the top dialog, which must have some, or else of the view. */
const struct action_table *actions_own(struct app *app);
const struct action_table *actions_shared(const struct app *app);
/* Their rows as one list, its own first. */
const struct action *actions_row(struct app *app, size_t index);

/* What a key or a name would do now, or NULL. */
const struct action *actions_find_key(struct app *app, int key);
const struct action *actions_find_name(struct app *app, const char *name);
/* The first of an action's keys that does the same as it now, or 0. */
int actions_live_key(struct app *app, const struct action *action);
/* Why the view on screen blocks an action now, or NULL. */
const char *actions_refusal(struct app *app, const struct action *action);

/* Runs it, or says why it is blocked. */
void actions_run(struct app *app, const struct action *action);
/* The same for a key; false if it does nothing here. */
bool actions_press(struct app *app, int key);
/* Gives a key to the top dialog or the view, and says so if a character does nothing there. */
void actions_dispatch(struct app *app, int key);

#endif
