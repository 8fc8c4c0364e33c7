/* Opening, reloading and closing graphs. A failure leaves the open graph as it was, and unsaved
 * edits are asked about first. */
#ifndef CUTWALK_TUI_ACTION_DOCUMENTS_H
#define CUTWALK_TUI_ACTION_DOCUMENTS_H

#include "tui/app/app.h"

/* Opens what the command line named. */
bool documents_start(struct app *app, struct error *error);
void documents_open(struct app *app, const char *path);
/* The same, for a caller that has asked about the edits itself. */
void documents_replace(struct app *app, const char *path);
/* By its path or its bare file name. A sample's order file of the same name opens with it. The view
 * on screen stays. */
void documents_open_sample(struct app *app, const char *sample);
/* From a generator's name, a tab, the tasks with an optional seed, and for chains another tab and
 * their number. */
void documents_generate(struct app *app, const char *words);
/* Only loads, with a progress box that Esc cancels. */
bool documents_load(struct app *app, const char *path, struct load_options options,
                    struct loaded_graph *loaded, struct error *error);
void documents_open_blank(struct app *app);
void documents_open_exercise(struct app *app, const char *dot);
/* Opens a recovered graph that has no file of its own. */
void documents_open_orphan(struct app *app, const char *path);
void documents_reload(struct app *app);
/* The same without a question, for a graph from a file. On failure all stays as it was. */
bool documents_read_again(struct app *app, struct error *error);
/* The order, the step and the edits stay, and a reload keeps the rule. */
void documents_set_free_rule(struct app *app, enum free_rule rule);
void documents_switch_free_rule(struct app *app);
void documents_describe(struct app *app);
void documents_close(struct app *app);

#endif
