/* Graphs as DOT that loads back with the same tasks, items, edges, weights in both models, default
 * model, rule for freeing and units. agwrite is not used: it spoils some names with \ or a leading
 * %. The caller checks the stream. */
#ifndef CUTWALK_IO_WRITE_DOT_WRITE_H
#define CUTWALK_IO_WRITE_DOT_WRITE_H

#include "io/write/profile_export.h"

/* A weight as a value in DOT, before any quotes: "12", "1.5 s". */
struct weight_text {
    char text[sizeof(struct number_text) + 2];
};
struct weight_text dot_weight_text(double value, enum unit unit);

/* Whether a reader would give each edge its size from its task alone. It would not if edges repeat,
 * since without sizes they count once. */
bool dot_edges_follow_tasks(const struct graph *graph);
/* Whether it would give each task its size from its edges alone. */
bool dot_tasks_follow_edges(const struct graph *graph);
/* Whether the edges' sizes say all, as in a file whose default model they make WLA. */
bool dot_sizes_are_on_edges(const struct graph *graph);

/* The native form. `comment` is a line to put at the top, or NULL. */
void dot_write_graph(FILE *out, const struct graph *graph, const char *comment);

/* The same, styled for Graphviz: each task with its step and phase, and, if the figure marks a
 * step, the tasks that are done, the one that runs, and the edges or items of the cut. */
void dot_write_schedule(FILE *out, const struct profile_figure *figure);

#endif
