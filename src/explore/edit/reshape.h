/* Changes to a graph. A graph never changes, so each is made on a builder that holds a copy. Tasks
 * and edges that stay keep their order, and new tasks come last. Each takes O(n + m). */
#ifndef CUTWALK_EXPLORE_EDIT_RESHAPE_H
#define CUTWALK_EXPLORE_EDIT_RESHAPE_H

#include "graph/builder.h"

/* Start one as {graph, builder_from(graph)}. */
struct reshape {
    const struct graph *graph; /* as it was */
    struct builder builder;
};

/* The changed graph, in a form that a DOT file can hold; or NULL, as from builder_finish. */
struct graph *reshape_finish(struct reshape *reshape, struct error *error);

/* The size of all that a task passes on. Under WLA that is each of its edges. */
void reshape_size(struct reshape *reshape, enum model model, size_t task, double size);
void reshape_edge_size(struct reshape *reshape, size_t from, size_t to, double size);
void reshape_scratch(struct reshape *reshape, size_t task, double scratch);

/* In a graph with data nodes the task gets one as its output, called `item`. */
size_t reshape_add_task(struct reshape *reshape, const char *name, const char *item, double time,
                        double size);
/* Makes `to` read what `from` makes. */
void reshape_join(struct reshape *reshape, size_t from, size_t to);
/* Puts a new task on the one edge that leaves `from`, in a graph without data nodes. */
void reshape_interpose(struct reshape *reshape, size_t from, size_t task);
/* Removes every edge, and every reading, that leads from one task to another. */
void reshape_part(struct reshape *reshape, size_t from, size_t to);
void reshape_stop_reading(struct reshape *reshape, size_t node, size_t reader);
/* Where a task is a link of a longer chain, leads the edges that enter it to its successor. */
void reshape_bridge(struct reshape *reshape, size_t task);
/* Removes the tasks that are marked, with their edges and outputs. It comes after all else. */
void reshape_remove(struct reshape *reshape, const bool *gone);

#endif
