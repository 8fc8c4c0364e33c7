/* The search for a run on several workers: the fastest under the cap, and then the best for the
 * goal among those that are within the slack of it. */
#ifndef CUTWALK_SOLVE_RUN_SEARCH_H
#define CUTWALK_SOLVE_RUN_SEARCH_H

#include "solve/priorities.h"

struct run_seeds {
    const size_t *order; /* good on one worker, and within the cap there */
    const size_t *other; /* the same for the other goal; or NULL */
    /* Bounds: once they are met, there is nothing more to win. */
    double least_makespan;
    double least_cost;
};

/* The run is never slower than 1 + slack times priorities_run or a backfill of `order` make it, nor
 * without a cap than that times priorities by critical path. */
struct start_list run_search(const struct request *request, const struct run_seeds *seeds);

#endif
