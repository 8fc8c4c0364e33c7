/* The exercises. One covers the whole screen, so that nothing under it gives the answer away. */
#ifndef CUTWALK_TUI_PRACTICE_PRACTICE_H
#define CUTWALK_TUI_PRACTICE_PRACTICE_H

#include "explore/practice/exercise.h"
#include "tui/app/app.h"

/* The request's graph is the open one, or the first of the command line, or NULL. */
/* With EXERCISE_KIND_COUNT for a kind, it offers the list. */
bool practice_start(struct app *app, const struct exercise_request *request, struct error *error);
/* The way in from the explorer: a list of the exercises. */
void practice_pick(struct app *app);
/* The same list, with the command that writes sheets of each. */
void practice_pick_homework(struct app *app);

#endif
