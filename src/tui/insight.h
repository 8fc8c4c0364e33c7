/* The actions that say what is wrong with an order. */
#ifndef CUTWALK_TUI_INSIGHT_H
#define CUTWALK_TUI_INSIGHT_H

#include "tui/app.h"

void insight_explain(struct app *app);
void insight_lifetimes(struct app *app);
void insight_next_difference(struct app *app);

#endif
