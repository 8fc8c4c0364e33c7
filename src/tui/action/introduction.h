/* What a newcomer needs first: the problem, and the words. */
#ifndef CUTWALK_TUI_ACTION_INTRODUCTION_H
#define CUTWALK_TUI_ACTION_INTRODUCTION_H

#include "tui/app/app.h"

/* A few pages on top of whatever is on screen. It needs no session. */
void introduction_open(struct app *app);

/* Adds, for a pager, the problem and the words of the screen's head and foot. */
void introduction_add_problem(struct text *page, const struct graph *graph);
/* All the words. */
void introduction_open_words(struct app *app);

#endif
