/* Why a run on several workers holds much: a poor order, or free workers that read ahead. It is
 * held against the best order for one worker, as priorities. If that holds less without a cap, the
 * order was poor. If it holds less again under a cap that costs little time, workers read ahead. */
#ifndef CUTWALK_EXPLORE_WORKERS_RUN_ADVICE_H
#define CUTWALK_EXPLORE_WORKERS_RUN_ADVICE_H

#include "solve/cap_curve.h"

struct run_advice {
    /* Of the run. A log is spared the time and the cost of pauses that its order does not explain.
     */
    struct totals own;
    size_t reordered; /* the point of the curve that has only the request's own cap; or NONE */
    size_t cure;      /* the point with the lowest cap whose time is within the slack; or NONE */
    bool poor_order;
    bool reads_ahead;
    struct text verdict; /* whole sentences */
};

/* The curve is by the banker. Release the verdict with text_free. */
struct run_advice run_advice_of(const struct request *request, const struct schedule *schedule,
                                const struct cap_curve *curve);

#endif
