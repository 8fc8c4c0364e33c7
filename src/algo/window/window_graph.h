/* A window as a graph of its own, so that any algorithm or bound can work on it. */
#ifndef CUTWALK_ALGO_WINDOW_WINDOW_GRAPH_H
#define CUTWALK_ALGO_WINDOW_WINDOW_GRAPH_H

#include "algo/window/working_order.h"

/* The window's tasks come first, numbered by their place in it, and graph->topological keeps them
 * in that order. Tasks of time 0 may follow: they run first to produce what the window frees, or
 * last to consume what outlives it. Outside the paper's model the part has data nodes, and the only
 * such task is one that makes the shared items which the window frees. */
struct window_graph {
    struct graph *graph;
    enum model model;    /* WLA unless the window shares data, since more methods are exact there */
    const size_t *tasks; /* the window's own; valid until the window is rearranged */
    size_t count;
    double outside;      /* memory held throughout the window, which the part leaves out */
    double cost_outside; /* what that adds to the cost of every order */
};

/* Takes time in proportion to the window's tasks and edges. `alone` keeps only the data that these
 * tasks pass to each other: over the windows of an order, the least costs of such graphs add up to
 * a lower bound. */
struct window_graph window_graph_of(const struct working_order *working, struct window window,
                                    bool alone);
void window_graph_free(struct window_graph *part);

/* The same request for the part: no cap, no start, and no offers. */
struct request window_graph_request(const struct window_graph *part, const struct request *request);
/* Runs an algorithm with such a request. The result's order is the window's own tasks, ready for
 * working_order_rearrange; its totals are those of the part. */
bool window_graph_run(const struct window_graph *part, const struct algorithm *algorithm,
                      const struct request *request, struct result *result);

#endif
