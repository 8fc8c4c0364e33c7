/* The parallel parts of a series-parallel graph, and the pumpkin that avg-sp makes of each: every
 * branch becomes a chain, in the best order that it has on its own (Benoit, Marchal and Obrecht
 * 2026, 5.2). */
#ifndef CUTWALK_ALGO_SERIES_PARALLEL_SP_PARTS_H
#define CUTWALK_ALGO_SERIES_PARALLEL_SP_PARTS_H

#include "algo/series_parallel/sp_rises.h"

/* Two or more branches between the same two tasks. */
struct sp_part {
    size_t fork; /* the task before them, or NONE if they start the graph */
    size_t join; /* the task after them, or NONE if they end it */
    size_t branch_count;
    size_t task_count; /* in the branches */
    size_t node;       /* in the tree */
};

struct sp_parts {
    const struct graph *graph;
    enum model model;
    struct sp_tree tree;
    struct sp_rises rises;
    size_t count;
    struct sp_part *parts; /* each after the parts inside it */
};

/* Fails for SHAPE_DAG. A chain has no parts. O(n + m). */
bool sp_parts_find(const struct graph *graph, enum model model, struct sp_parts *parts);
void sp_parts_free(struct sp_parts *parts);

/* Task 0 is the fork and the last task is the join; where the part has none, a task of time 0
 * named "start" or "end" stands in. Tasks keep their names. What a task passes down its chain is
 * all that its branch holds after it, so under WLA an order of the pumpkin costs what it costs in
 * the graph, but for a constant. Under WSC a chain's head stands for its branch up to the last
 * task that may free the fork's data. */
struct part_pumpkin {
    struct graph *graph;
    struct lists tasks; /* of a task of the pumpkin: those it stands for; under WLA at most one */
};

/* O(s log s) for a part of s tasks. `graph` is NULL if the pumpkin's totals overflow. */
struct part_pumpkin sp_part_pumpkin(const struct sp_parts *parts, size_t index);
void part_pumpkin_free(struct part_pumpkin *pumpkin);

/* How much of the data of `fork`, which may be NONE, a task is taken to free. Under WLA the
 * inputs of the graph count as the fork's. */
double sp_parts_share(const struct sp_parts *parts, size_t fork, size_t task);

#endif
