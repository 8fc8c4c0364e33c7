/* A window as a graph of its own, so that any algorithm or bound can work on it. */
#ifndef CUTWALK_ALGO_WINDOW_WINDOW_GRAPH_H
#define CUTWALK_ALGO_WINDOW_WINDOW_GRAPH_H

#include "algo/core/algorithm.h"
#include "algo/window/working_order.h"

/* The window's tasks come first, numbered by their place in it, and graph->topological keeps them
 * in that order. Tasks of time 0 may follow: they run first to produce what the window frees, or
 * last to consume what outlives it. */
struct part {
    struct graph *graph;
    enum model model; /* WLA unless the window shares data, since more methods are exact there */
    size_t count;     /* of the window's own tasks */
    double outside;   /* memory held throughout the window, which the part leaves out */
};

/* Takes time in proportion to the window's tasks and edges. */
struct part part_of(const struct sequence *sequence, struct window window);
/* Only the window's tasks and the data that they pass to each other. Over the windows of an order,
 * the least costs of these add up to a lower bound. */
struct part part_alone(const struct sequence *sequence, struct window window);
void part_free(struct part *part);

/* What the memory outside adds to the cost of every order of the part. */
double part_cost_outside(const struct part *part);
/* The same request for the part: no cap, no start, and no offers. */
struct request part_request(const struct part *part, const struct request *request);
/* Takes the added tasks out of an order of the part, which leaves places for sequence_rearrange. */
void part_strip(const struct part *part, size_t *order);

#endif
