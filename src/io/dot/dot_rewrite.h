/* A DOT file brought up to date with a changed graph. cgraph reads the file whole; the tasks, items
 * and edges are matched by name, their weights are set, and all else stays: other attributes,
 * defaults, subgraphs, invisible parts and the comments above the graph. */
#ifndef CUTWALK_IO_DOT_DOT_REWRITE_H
#define CUTWALK_IO_DOT_DOT_REWRITE_H

#include "io/file/graph_format.h"

/* Which attributes get the weights. Each form writes those of the one before it, too. */
enum weight_form {
    WEIGHTS_IN_PLACE, /* those that they were read from */
    WEIGHTS_NATIVE,   /* `time` and `size` */
    WEIGHTS_IN_FULL,  /* `size` both on tasks and on edges, so that no other is taken for it */
    WEIGHT_FORM_COUNT,
};

struct rewriting {
    const struct text *original;
    const struct load_options *options; /* that it was read with */
    const struct graph *graph;
    enum weight_form form;
};

/* Replaces `dot` with a digraph whose edges point forward. It works in a child process. */
bool dot_rewrite(const struct rewriting *rewriting, struct text *dot, struct error *error);

#endif
