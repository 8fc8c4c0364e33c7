/* What stands around every view: the header, the frame with the tabs, and the key bar. */
#ifndef CUTWALK_TUI_LOOP_CHROME_H
#define CUTWALK_TUI_LOOP_CHROME_H

#include "tui/app/app.h"

/* Draws the whole screen on app->canvas, which must be blank. */
void chrome_draw(struct app *app);

#endif
