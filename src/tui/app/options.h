/* What the command line asks of the explorer. */
#ifndef CUTWALK_TUI_APP_OPTIONS_H
#define CUTWALK_TUI_APP_OPTIONS_H

#include "algo/core/algorithm.h"
#include "explore/practice/exercise.h"
#include "io/load/load.h"

struct explorer_options {
    const char *const *paths; /* the files named on the command line */
    size_t path_count;
    struct loaded_graph *first; /* paths[0], loaded; its graph is taken. NULL opens the picker. */
    struct load_options load;   /* for reloading, and for the other files named */
    const struct algorithm *algorithm; /* NULL: auto, or a graph's recorded order */
    bool has_model;                    /* otherwise each graph's default */
    struct request settings;           /* model, seed, limits and goal; no graph or monitor */
    const char *order_path;            /* or NULL */
    const char *const *earlier_orders; /* files that are read before that one, for Compare */
    size_t earlier_order_count;
    const struct exercise_request *exercise; /* to start with, in place of a walk; or NULL */
    struct text *scores; /* gets what is to be printed of the exercises worked; or NULL */
    bool ascii;
};

#endif
