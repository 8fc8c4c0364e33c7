/* An order that is being improved a window at a time. A window is a run of steps. However its
 * tasks are rearranged, the memory of every other step stays the same, so windows are problems of
 * their own: see window_arrays.h and window_graph.h. */
#ifndef CUTWALK_ALGO_WINDOW_WORKING_ORDER_H
#define CUTWALK_ALGO_WINDOW_WORKING_ORDER_H

#include "base/sum.h"
#include "graph/graph.h"

struct window {
    size_t from;
    size_t to; /* the step after its last */
};

struct sequence {
    const struct graph *graph;
    enum model model;
    size_t *order;
    size_t *step_of;
    size_t *freed_at; /* of an item: the step of its last consumer */
    struct sum *held; /* of a step: the memory just before it */
};

static inline size_t window_length(struct window window)
{
    return window.to - window.from;
}

static inline bool window_has(struct window window, size_t step)
{
    return window.from <= step && step < window.to;
}

/* Copies a valid order. O(n + m). */
struct sequence sequence_of(const struct graph *graph, enum model model, const size_t *order);
void sequence_free(struct sequence *sequence);

/* Rearranges a window: the task that was at step from + places[i] goes to step from + i. Takes
 * time in proportion to the window's tasks and edges, as does sequence_score. */
void sequence_rearrange(struct sequence *sequence, struct window window, const size_t *places);

struct score {
    double cost;
    double peak;
};

/* The cost and the peak of a window's steps. */
struct score sequence_score(const struct sequence *sequence, struct window window);

/* Whether a is better than b: nearer to a peak of at most `max_peak`, or as near and cheaper. */
bool score_better(struct score a, struct score b, double max_peak);

#endif
