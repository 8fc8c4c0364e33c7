/* Turns any list of tasks into a valid order, changing as little as it can. */
#ifndef CUTWALK_SCHEDULE_REPAIR_H
#define CUTWALK_SCHEDULE_REPAIR_H

#include "graph/graph.h"

struct repair {
    size_t *order;  /* valid; release it with free */
    size_t dropped; /* repeats */
    size_t added;   /* tasks that were missing */
    size_t moved;   /* tasks that were taken out and put back elsewhere */
};

/* `list` may miss tasks, repeat them and break dependencies; entries of NONE are skipped. The
 * tasks that stay are a largest set without a pair in the wrong order: a largest antichain, by
 * the theorems of Dilworth and Koenig. Where more than some thousand tasks are in such pairs, they
 * are a longest run that agrees with one of two valid orders, which is still the largest on a
 * chain. The others go to the nearest place that is allowed; a missing task, just before it is
 * needed. O(n log n + m), plus a bounded amount for the antichain. */
struct repair order_repair(const struct graph *graph, const size_t *list, size_t count);

/* For each task, the entry of the list that counts for it, or NONE: among repeats, the first that
 * follows the task's predecessors. O(n + m). */
size_t *repair_places(const struct graph *graph, const size_t *list, size_t count);

#endif
