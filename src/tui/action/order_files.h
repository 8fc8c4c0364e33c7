/* Orders that come from files. */
#ifndef CUTWALK_TUI_ACTION_ORDER_FILES_H
#define CUTWALK_TUI_ACTION_ORDER_FILES_H

#include "tui/app/app.h"

/* Shows a file's order. One with faults opens all the same: they are listed, and the repaired
 * order is offered. Fails only if the file cannot be read. */
bool order_files_read(struct app *app, const char *path, bool undoable, struct error *error);
void order_files_ask(struct app *app);
/* As a graph's first order: the run that its tasks carry. False if there is none to score. */
bool order_files_take_carried(struct app *app);
/* After a reload: if the old session showed a run as its file has it, reads that again. False if
 * it did not, or the run no longer suits the graph. */
bool order_files_run_again(struct app *app, const struct session *old);
/* Scores the order file last read as it ran, or else the graph's own run. */
void order_files_take_log(struct app *app);

#endif
