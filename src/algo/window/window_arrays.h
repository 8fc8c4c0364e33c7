/* A window reduced to what decides its cost: times, rises, dependencies, and the items that any of
 * several of its tasks may be the one to free. Its tasks are numbered by their place in the window,
 * so every dependency goes from a lower number to a higher one. */
#ifndef CUTWALK_ALGO_WINDOW_WINDOW_ARRAYS_H
#define CUTWALK_ALGO_WINDOW_WINDOW_ARRAYS_H

#include "algo/core/min_closure.h"
#include "algo/window/working_order.h"

struct window_arrays {
    size_t count;
    size_t *task; /* of a place: the task of the graph */
    double *time;
    double *rise;      /* of a task: its outputs, less the inputs that it frees in every order */
    double *transient; /* of a task: what it holds only while it runs, besides shared items */
    bool frees_at_end; /* a shared item is still held while the task that frees it runs */
    double makespan;
    double base; /* the memory before its first step */
    struct lists successors;
    struct lists predecessors;

    size_t shared_count;
    double *size;           /* of a shared item */
    struct lists consumers; /* of a shared item: two or more, in increasing order */
    struct lists inputs;    /* of a task: the shared items that it reads */
};

/* Takes time in proportion to the window's tasks and edges. This is schedule/lifetime.h in the form
 * that hot loops need; tests/algo/anneal/annealer.c holds it against the evaluator. */
struct window_arrays window_arrays_of(const struct working_order *working, struct window window);
/* A whole graph, with its tasks numbered by their place in graph->topological. */
struct window_arrays window_arrays_of_graph(const struct graph *graph, enum model model);
void window_arrays_free(struct window_arrays *arrays);

/* New lists with the predecessors of each place of a window, in increasing order. */
struct lists window_predecessors(const struct working_order *working, struct window window);

/* A new array with the tasks of the graph, for an order of the places. */
size_t *window_arrays_tasks(const struct window_arrays *arrays, const size_t *order);

/* The number of tasks, dependencies and readings of shared items: the cost of one pass. */
size_t window_arrays_extent(const struct window_arrays *arrays);

enum task_status {
    STATUS_OPEN,
    STATUS_STARTED,
    STATUS_WAITING,
};

/* A new problem whose closed sets are the sets of open tasks that can have run: a node
 * for each, whose number goes to `node`, then one for freeing each shared item. A set weighs
 * per_size x its rise - per_time x its time. */
struct min_closure *window_arrays_closure(const struct window_arrays *arrays,
                                          const enum task_status *status, double per_size,
                                          double per_time, size_t *node);

#endif
