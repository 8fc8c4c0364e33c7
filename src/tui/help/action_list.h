/* The list behind the key : of every action that applies, by name. */
#ifndef CUTWALK_TUI_HELP_ACTION_LIST_H
#define CUTWALK_TUI_HELP_ACTION_LIST_H

#include "tui/app/dispatch.h"

void action_list_open(struct app *app);

#endif
