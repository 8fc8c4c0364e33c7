/* The actions that put an algorithm's order on screen. */
#ifndef CUTWALK_TUI_ACTION_ORDERING_H
#define CUTWALK_TUI_ACTION_ORDERING_H

#include "tui/app/app.h"

void ordering_run(struct app *app, const struct algorithm *algorithm);
/* An algorithm's order is computed again for the other model; a loaded or edited one stays. */
void ordering_switch_model(struct app *app);
void ordering_finish(struct app *app);
bool ordering_has_offer(struct app *app);
void ordering_take_best(struct app *app);

#endif
