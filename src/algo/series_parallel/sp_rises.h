/* The fixed rises that a series-parallel solver works with. */
#ifndef CUTWALK_ALGO_SERIES_PARALLEL_SP_RISES_H
#define CUTWALK_ALGO_SERIES_PARALLEL_SP_RISES_H

#include "graph/graph.h"
#include "graph/sp_tree.h"

struct sp_rises {
    double *rise;  /* of a task */
    double *rest;  /* of a task: what rounding took from its rise; NULL where sums of weights are
                      exact */
    double *share; /* of each entry of items.inputs: what that task frees; NULL if none is shared */
    bool exact;    /* they are the true rises in every order that the tree allows */
};

/* An item is freed in equal shares by those of its consumers that the tree lets run last.
 * O(n + m). */
struct sp_rises sp_rises_of(const struct graph *graph, enum model model, struct sp_tree tree);
void sp_rises_free(struct sp_rises *rises);

#endif
