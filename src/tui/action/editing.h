/* The actions that change the order by hand. */
#ifndef CUTWALK_TUI_ACTION_EDITING_H
#define CUTWALK_TUI_ACTION_EDITING_H

#include "schedule/move.h"
#include "tui/app/app.h"

/* Moves the task at step `from`, follows it, and says what that did to the cost. */
void editing_move(struct app *app, size_t from, size_t to);

/* Moves the current task by 1 or FAR places: earlier if the number is negative. */
void editing_shift(struct app *app, int places);
void editing_best_place(struct app *app);
/* Undoes for -1, and redoes for 1. */
void editing_undo_or_redo(struct app *app, int direction);

#endif
