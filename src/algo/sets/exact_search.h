/* Dynamic programming over the sets of tasks that have run. Memory depends only on that set, so of
 * all the ways to reach one, only the best matters. */
#ifndef CUTWALK_ALGO_SETS_EXACT_SEARCH_H
#define CUTWALK_ALGO_SETS_EXACT_SEARCH_H

#include "algo/core/algorithm.h"

enum exact_outcome {
    EXACT_FOUND,
    EXACT_NO_ORDER, /* none stays within max_peak */
    EXACT_OUT_OF_MEMORY,
    EXACT_OUT_OF_STEPS,
    EXACT_STOPPED,
};

struct exact_limits {
    size_t bytes;
    struct budget budget;
    size_t sets;    /* set by a search: how many it kept */
    size_t reached; /* set by a search: how many tasks its last sets held */
};

/* Writes the order of least cost, or least peak, among those whose peak is at most `max_peak`. The
 * request's own goal and cap play no part. O(sets x width x degree). */
enum exact_outcome exact_search(const struct request *request, enum goal goal, double max_peak,
                                struct exact_limits *limits, size_t *order);

#endif
