/* What a newcomer needs first: the problem, and the words. */
#ifndef CUTWALK_TUI_ACTION_INTRODUCTION_H
#define CUTWALK_TUI_ACTION_INTRODUCTION_H

#include "tui/app/app.h"

/* A few pages on top of whatever is on screen. It needs no session. */
void introduction_open(struct app *app);

/* The glossary. It needs no session either. */
void introduction_open_words(struct app *app);

#endif
