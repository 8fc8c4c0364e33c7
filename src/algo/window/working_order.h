/* An order that is being improved a window at a time. A window is a run of steps. However its
 * tasks are rearranged, the memory of every other step stays the same, so windows are problems of
 * their own: see window_arrays.h and window_graph.h. */
#ifndef CUTWALK_ALGO_WINDOW_WORKING_ORDER_H
#define CUTWALK_ALGO_WINDOW_WORKING_ORDER_H

#include "algo/core/better.h"
#include "schedule/lifetime.h"

struct window {
    size_t from;
    size_t to; /* the step after its last */
};

struct working_order {
    const struct graph *graph;
    enum model model;
    size_t *order;
    size_t *step_of;
    size_t *freed_at; /* of an item: the step of its last consumer, or NONE if it is kept */
    struct sum *held; /* of a step: the memory just before it */
};

static inline size_t window_length(struct window window)
{
    return window.to - window.from;
}

/* Copies a valid order. O(n + m). */
struct working_order working_order_of(const struct graph *graph, enum model model,
                                      const size_t *order);
void working_order_free(struct working_order *working);

/* Puts a window's tasks in the order of `tasks`. Takes time in proportion to the window's tasks and
 * edges, as does working_order_score. */
void working_order_rearrange(struct working_order *working, struct window window,
                             const size_t *tasks);

/* The cost and the peak of a window's steps. */
struct score working_order_score(const struct working_order *working, struct window window);

#endif
