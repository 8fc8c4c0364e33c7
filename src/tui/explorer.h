/* The explorer, as the command line sees it. */
#ifndef CUTWALK_TUI_EXPLORER_H
#define CUTWALK_TUI_EXPLORER_H

#include "algo/algorithm.h"
#include "io/dot_read.h"

struct explorer_options {
    const char *const *paths; /* the files named on the command line */
    size_t path_count;
    struct loaded_graph *first; /* paths[0], loaded; its graph is taken. NULL opens the picker. */
    struct load_options load;   /* for reloading, and for the other files named */
    const struct algorithm *algorithm; /* NULL: auto */
    bool has_model;                    /* otherwise each graph's default */
    struct request settings;           /* model, seed, limits and goal; no graph or monitor */
    const char *order_path;            /* or NULL */
    bool ascii;
};

/* Runs until the person quits. If a signal ends it, unsaved edits go to a recovery file and the
 * process then dies of that signal. Fails if the terminal will not do, the order file cannot be
 * read, or the algorithm does not apply. */
bool explorer_run(const struct explorer_options *options, struct error *error);

/* For a handler that is about to end the process, on any thread: gives the terminal back and puts
 * unsaved edits in a recovery file. Does nothing unless the explorer runs. */
void explorer_rescue(void);

#endif
