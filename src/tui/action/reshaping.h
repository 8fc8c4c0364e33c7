/* The keys that change the graph. */
#ifndef CUTWALK_TUI_ACTION_RESHAPING_H
#define CUTWALK_TUI_ACTION_RESHAPING_H

#include "explore/edit/graph_edit.h"
#include "tui/app/app.h"

/* Asks what that enum edit_kind needs to know, and makes the change. */
void reshaping_ask(struct app *app, int kind);
/* Puts a changed graph, which it takes over, in place of the open one. An algorithm's order follows
 * it, and the message says what moved. */
void reshaping_take(struct app *app, const struct edited *edited);
/* For an undo (-1) or a redo (1) that replaces the graph. */
void reshaping_undo_or_redo(struct app *app, int direction);

/* Lets the algorithm whose order was on screen order a new graph, and adds what is to be said of
 * that. What is soon solved is waited for a little longer, so that a message can say what moved. */
void reshaping_order_again(struct app *app, struct text *remark);

#endif
