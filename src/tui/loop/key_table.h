/* The keys that every view shares. A new one is a row in key_table.c, with its work in tui/action.
 * The keys of one view are in the table at the end of its view_*.c, and are tried first. */
#ifndef CUTWALK_TUI_LOOP_KEY_TABLE_H
#define CUTWALK_TUI_LOOP_KEY_TABLE_H

#include "tui/app/app.h"

enum action_group {
    ACTIONS_STEP,
    ACTIONS_ORDER,
    ACTIONS_JUMP,
    ACTIONS_UNDERSTAND,
    ACTIONS_EDIT,
    ACTIONS_GRAPH,
    ACTIONS_FILE,
    ACTIONS_OTHER,
    ACTIONS_COUNT,
};

extern const struct action_table action_tables[ACTIONS_COUNT];

/* What a key would do now, or NULL. */
const struct action *key_table_find(struct app *app, int key);
/* Why the view on screen blocks an action now, or NULL. */
const char *key_table_refusal(struct app *app, const struct action *action);
void key_table_dispatch(struct app *app, int key);

#endif
