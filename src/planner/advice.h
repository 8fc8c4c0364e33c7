/* Whether a running job should leave its runtime's order for a plan. The job has these sections
 * besides its graph:
 *
 *     guesses    how many sets of times and sizes follow each other in "time" and "size"
 *     rank       of each task: the runtime's priority, the least first
 *     stack      1 if the runtime starts the task that became ready last
 *     tier       of each task, or missing: the user's priority, which goes before any plan */
#ifndef CUTWALK_PLANNER_ADVICE_H
#define CUTWALK_PLANNER_ADVICE_H

#include "algo/core/algorithm.h"
#include "planner/rehearsal.h"
#include "planner/sections.h"

struct advice {
    size_t *order;      /* the plan, or else the runtime's as it would start; the caller frees it */
    const char *reason; /* why the plan was not taken, for the user; empty if it was */
};

/* Plans for the first guess, and takes the plan only if it is better under every guess. Under a cap
 * the order is one for the banker's rule: it fits the cap on one worker, or has the least peak that
 * was found. */
bool advise(const struct sections *job, const struct request *request, struct advice *advice,
            struct error *error);

/* What the runtime's own order holds, under the first guess. */
bool model_runtime(const struct sections *job, const struct graph *graph, struct rehearsal *outcome,
                   struct error *error);

#endif
