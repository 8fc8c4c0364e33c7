/* The actions that change the order by hand. */
#ifndef CUTWALK_TUI_ACTION_EDITING_H
#define CUTWALK_TUI_ACTION_EDITING_H

#include "schedule/move.h"
#include "tui/app/app.h"

/* Moves the task at step `from`, follows it, and says what that did to the cost. */
void editing_move(struct app *app, size_t from, size_t to);

void editing_earlier(struct app *app);
void editing_later(struct app *app);
void editing_earliest(struct app *app);
void editing_latest(struct app *app);
void editing_best_place(struct app *app);
void editing_undo(struct app *app);
void editing_redo(struct app *app);

#endif
