/* The tasks of a graph, or of a window of an order, in a form that reads the same forwards and
 * backwards. An item joins the tasks that make or read it, its users, and is held while some of
 * them have run and some have not. Tasks are numbered by their place in a valid order, so that
 * neighbours in a good order are neighbours in memory. */
#ifndef CUTWALK_ALGO_SWEEP_HYPERGRAPH_H
#define CUTWALK_ALGO_SWEEP_HYPERGRAPH_H

#include "algo/window/working_order.h"

/* An item has a size above 0 and at least one user. */
struct hyperedge {
    double size;
    bool held_before; /* it is there before the first task */
    bool held_after;  /* it is still there after the last */
};

struct hypergraph {
    size_t count;
    double *time;
    double *scratch;
    struct lists predecessors; /* in increasing order, like all the lists here */
    struct lists successors;

    size_t item_count;
    struct hyperedge *items;
    struct lists users; /* of an item */
    struct lists used;  /* of a task: the items that it makes or reads */

    size_t hub;  /* a task with more neighbours than this, or an item with more users, is a hub */
    double base; /* the memory before the first task, with the items that no task here uses */
    bool free_at_end;
};

static inline bool hypergraph_is_hub(const struct hypergraph *graph, size_t task)
{
    return lists_count(graph->predecessors, task) + lists_count(graph->successors, task) >
           graph->hub;
}

/* The tasks of a window, numbered by their place in it. Linear in its tasks and edges. */
struct hypergraph hypergraph_of(const struct working_order *working, struct window window);
void hypergraph_free(struct hypergraph *graph);

/* The score of a valid order. It is the evaluator's, but for rounding. Linear. */
struct score hypergraph_score(const struct hypergraph *graph, const size_t *order);

/* The number of tasks, dependencies and uses: the cost of one pass. */
size_t hypergraph_extent(const struct hypergraph *graph);

#endif
