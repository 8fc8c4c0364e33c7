/* A window reduced to what decides its cost: times, rises, dependencies, and the items that any of
 * several of its tasks may be the one to free. Its tasks are numbered by their place in the window,
 * so every dependency goes from a lower number to a higher one. */
#ifndef CUTWALK_ALGO_WINDOW_WINDOW_ARRAYS_H
#define CUTWALK_ALGO_WINDOW_WINDOW_ARRAYS_H

#include "algo/core/min_closure.h"
#include "algo/window/working_order.h"

struct piece {
    size_t count;
    double *time;
    double *rise; /* of a task: its outputs, less the inputs that it frees in every order */
    double makespan;
    double base; /* the memory before its first step */
    struct lists successors;
    struct lists predecessors;

    size_t shared_count;
    double *size;           /* of a shared item */
    struct lists consumers; /* of a shared item: two or more, in increasing order */
    struct lists inputs;    /* of a task: the shared items that it reads */
};

/* Takes time in proportion to the window's tasks and edges. */
struct piece piece_of(const struct sequence *sequence, struct window window);
/* A whole graph, with its tasks numbered by their place in graph->topological. */
struct piece piece_of_graph(const struct graph *graph, enum model model);
void piece_free(struct piece *piece);

/* The number of tasks, dependencies and readings of shared items: the cost of one pass. */
size_t piece_extent(const struct piece *piece);

/* Makes the closed sets of empty `choices` the sets of tasks that can have run: a node for each
 * task, then one for freeing each shared item. A set weighs per_size x its rise - per_time x its
 * time. */
void piece_add_choices(const struct piece *piece, double per_size, double per_time,
                       struct choices *choices);

#endif
