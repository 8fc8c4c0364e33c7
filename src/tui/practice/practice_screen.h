/* The screen of an exercise, but for the key bar. */
#ifndef CUTWALK_TUI_PRACTICE_PRACTICE_SCREEN_H
#define CUTWALK_TUI_PRACTICE_PRACTICE_SCREEN_H

#include "tui/practice/sitting.h"

void practice_draw(struct app *app, struct sitting *sitting);

#endif
