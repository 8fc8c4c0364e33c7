/* Orders that come from files. */
#ifndef CUTWALK_TUI_ACTION_ORDER_FILES_H
#define CUTWALK_TUI_ACTION_ORDER_FILES_H

#include "tui/app/app.h"

/* Shows a file's order. One with faults opens all the same: they are listed, and the repaired
 * order is offered. Fails only if the file cannot be read. */
bool order_files_read(struct app *app, const char *path, bool undoable, struct error *error);
void order_files_ask(struct app *app);

#endif
