/* Writing the order and the graph, and seeing to it that edits are never lost unasked. */
#ifndef CUTWALK_TUI_ACTION_SAVING_H
#define CUTWALK_TUI_ACTION_SAVING_H

#include "tui/widget/dialogs.h"

/* Whether the order has unsaved edits; whether the graph has; whether either has. */
bool saving_is_due(struct app *app);
bool saving_graph_is_due(struct app *app);
bool saving_anything_is_due(struct app *app);
void saving_write(struct app *app);
void saving_write_graph(struct app *app);
void saving_export(struct app *app);
void saving_export_page(struct app *app);
void saving_export_table(struct app *app);
void saving_quit(struct app *app);

/* Prompts for a path, proposing the graph's own name with another ending in the current folder. */
void saving_ask_path(struct app *app, const char *label, const char *ending, accept_fn *accept);
/* Calls `write_to` at once, or, if the file exists, once the person has agreed to overwrite it. */
void saving_write_or_ask(struct app *app, const char *path,
                         void (*write_to)(struct app *app, void *path));
/* Says how an export went. */
void saving_report(struct app *app, const char *path, bool written, const struct error *error);

/* Runs `then` with a copy of `target`: at once if there are no unsaved edits, or else once the
 * person has written them or given them up. */
void saving_guard(struct app *app, const char *title,
                  void (*then)(struct app *app, const char *target), const char *target);

/* Removes the recovery file that holds the edits, now that they are saved or given up. */
void saving_forget_recovery(struct app *app);

#endif
