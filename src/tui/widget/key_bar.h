/* The last row of the screen: the keys that work now, from the tables of actions in force. */
#ifndef CUTWALK_TUI_WIDGET_KEY_BAR_H
#define CUTWALK_TUI_WIDGET_KEY_BAR_H

#include "tui/app/dispatch.h"

/* The column before which all must end but the keys that always close the bar. */
int key_bar_end(struct app *app);
/* From column `x` on, as many as fit. */
void key_bar_draw(struct app *app, int x);

#endif
