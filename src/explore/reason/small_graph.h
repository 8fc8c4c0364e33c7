/* Graphs of a few tasks that the program carries, for the introduction and the paper's errors. */
#ifndef CUTWALK_EXPLORE_REASON_SMALL_GRAPH_H
#define CUTWALK_EXPLORE_REASON_SMALL_GRAPH_H

#include "explore/reason/reason.h"

struct small_task {
    const char *name; /* its first letter names its chain */
    double time;
    double size;
    double input; /* of a head under WLA: the size of its edge from the root */
};

struct small_graph {
    enum model model;
    bool pumpkin;
    struct small_task tasks[MOST_SLABS]; /* the root, the chains, and the sink of a pumpkin */
};

struct graph *small_graph_build(const struct small_graph *small);
/* A new order, from the names of all tasks with spaces between them. */
size_t *small_graph_order(const struct graph *graph, const char *names);

/* Draws the graph in the reason's lead, a line for each chain. */
void reason_add_graph(struct reason *reason, const struct small_graph *small);
/* Adds a panel with the whole profile of an order. */
void reason_add_profile(struct reason *reason, const struct small_graph *small, const char *title,
                        const char *names);

#endif
