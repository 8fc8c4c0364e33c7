/* The life of the explorer, apart from the terminal: start, keys, background work, end. Between
 * keys the screen is drawn with chrome_draw, which is where clicks get their meaning. */
#ifndef CUTWALK_TUI_LOOP_CONTROLLER_H
#define CUTWALK_TUI_LOOP_CONTROLLER_H

#include "tui/app/app.h"

/* Whether it succeeds or not, controller_end must follow. */
bool controller_start(struct app *app, const struct explorer_options *options, struct error *error);
void controller_press(struct app *app, struct press press);
/* Pasted text goes to a dialog in which one types, and never runs as keys. */
void controller_paste(struct app *app, const char *text);
/* Takes in background work. Returns the milliseconds until it should be called again, or -1 if
 * only a key can change the screen. */
int controller_tick(struct app *app);
void controller_end(struct app *app);

#endif
