/* A window as a graph of its own, so that any algorithm or bound can work on it. */
#ifndef CUTWALK_ALGO_WINDOW_WINDOW_GRAPH_H
#define CUTWALK_ALGO_WINDOW_WINDOW_GRAPH_H

#include "algo/window/working_order.h"

/* The window's tasks come first, numbered by their place in it, and graph->topological keeps them
 * in that order. Tasks of time 0 may follow: they run first to produce what the window frees, or
 * last to consume what outlives it. */
struct window_graph {
    struct graph *graph;
    enum model model;    /* WLA unless the window shares data, since more methods are exact there */
    const size_t *tasks; /* the window's own; valid until the window is rearranged */
    size_t count;
    double outside; /* memory held throughout the window, which the part leaves out */
};

/* Takes time in proportion to the window's tasks and edges. */
struct window_graph window_graph_of(const struct working_order *working, struct window window);
/* Only the window's tasks and the data that they pass to each other. Over the windows of an order,
 * the least costs of these add up to a lower bound. */
struct window_graph window_graph_alone(const struct working_order *working, struct window window);
void window_graph_free(struct window_graph *part);

/* What the memory outside adds to the cost of every order of the part. */
double window_graph_cost_outside(const struct window_graph *part);
/* The same request for the part: no cap, no start, and no offers. */
struct request window_graph_request(const struct window_graph *part, const struct request *request);
/* Runs an algorithm with such a request. The result's order is the window's own tasks, ready for
 * working_order_rearrange; its totals are those of the part. */
bool window_graph_run(const struct window_graph *part, const struct algorithm *algorithm,
                      const struct request *request, struct result *result);

#endif
