/* What explains an order of tree or avg-sp: its blocks, and what SP-ization adds along it. */
#ifndef CUTWALK_ALGO_SERIES_PARALLEL_SP_EXPLAIN_H
#define CUTWALK_ALGO_SERIES_PARALLEL_SP_EXPLAIN_H

#include "graph/graph.h"
#include "graph/sp_tree.h"

/* A new array with, for each step, the first step of its block. The order as a whole is always one
 * block, which explains nothing. These are the blocks of its paths: the stretches in which each
 * task follows from the one before. O(n + m). */
size_t *sp_blocks(const struct graph *graph, enum model model, const size_t *order);

/* A task waits for `count` tasks in the tree that it does not need in the graph. */
struct sp_addition {
    size_t task;
    size_t count;
    size_t waits_for; /* the one of them that is last by `step_of` */
};

/* A new array of the dependencies that a tree adds to a graph, without those that follow from
 * others. `step_of` is of any valid order. O(n + m log m). */
struct sp_addition *sp_additions(const struct graph *graph, struct sp_tree tree,
                                 const size_t *step_of, size_t *count);

#endif
