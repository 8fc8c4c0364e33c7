/* The keys that every view shares, and the lookup that puts a view's own keys before them. */
#ifndef CUTWALK_TUI_LOOP_ACTIONS_H
#define CUTWALK_TUI_LOOP_ACTIONS_H

#include "tui/app/app.h"

enum action_group {
    ACTIONS_STEP,
    ACTIONS_ORDER,
    ACTIONS_JUMP,
    ACTIONS_UNDERSTAND,
    ACTIONS_EDIT,
    ACTIONS_FILE,
    ACTIONS_OTHER,
    ACTIONS_COUNT,
};

extern const struct action_table action_tables[ACTIONS_COUNT];

/* What a key would do now, or NULL. */
const struct action *actions_find(struct app *app, int key);
void actions_dispatch(struct app *app, int key);

#endif
