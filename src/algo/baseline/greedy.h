/* Of the ready tasks, always the best by one measure; ties go to the one that the file names first.
 * Baselines (Benoit, Marchal and Obrecht 2026, 5.1). Unlike in their Algorithm 1, a task is ready
 * only once all its predecessors ran, and its rise falls when it becomes the last consumer of a
 * shared item. O((n + m) log n). */
#ifndef CUTWALK_ALGO_BASELINE_GREEDY_H
#define CUTWALK_ALGO_BASELINE_GREEDY_H

#include "algo/core/algorithm.h"

enum greed {
    GREED_MEMORY, /* the least rise */
    GREED_TIME,   /* the least time */
    GREED_RATIO,  /* the least rise / time */
};

extern const struct algorithm algorithm_greedy_mem;
extern const struct algorithm algorithm_greedy_time;
extern const struct algorithm algorithm_greedy_ratio;

/* That order, in a new array. */
size_t *greedy_order(const struct graph *graph, enum model model, enum greed greed);

#endif
