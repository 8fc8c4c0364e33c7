/* The actions that are not one view's or one dialog's. Their work is in tui/action. */
#ifndef CUTWALK_TUI_LOOP_KEY_TABLE_H
#define CUTWALK_TUI_LOOP_KEY_TABLE_H

#include "tui/app/dispatch.h"

/* Of every view, as a table for each purpose. */
extern const struct action_table view_actions;
/* Of every dialog that has actions. */
extern const struct action_table dialog_actions;

#endif
