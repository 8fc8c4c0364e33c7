/* The screen behind the key ?: the main keys that work now, by purpose. */
#ifndef CUTWALK_TUI_HELP_HELP_H
#define CUTWALK_TUI_HELP_HELP_H

#include "tui/app/dispatch.h"

void help_open(struct app *app);

#endif
