/* The menus of algorithms and of graphs. */
#ifndef CUTWALK_TUI_ACTION_PICKERS_H
#define CUTWALK_TUI_ACTION_PICKERS_H

#include "tui/app/app.h"

void pickers_algorithm(struct app *app);
void pickers_file(struct app *app);

#endif
