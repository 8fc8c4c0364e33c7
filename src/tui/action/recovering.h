/* Edits that an earlier run left in recovery files. */
#ifndef CUTWALK_TUI_ACTION_RECOVERING_H
#define CUTWALK_TUI_ACTION_RECOVERING_H

#include "tui/app/app.h"

/* Asks whether to restore those of the open graph, if there are any. */
void recovering_offer(struct app *app);
/* With the graph of a recovery file open: restores the order that goes with it, if there is one. */
void recovering_take_order(struct app *app, const char *path);

#endif
