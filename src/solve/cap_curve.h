/* What memory costs in time on several workers: runs under caps from the least peak found up. */
#ifndef CUTWALK_SOLVE_CAP_CURVE_H
#define CUTWALK_SOLVE_CAP_CURVE_H

#include "algo/core/algorithm.h"

#define MOST_CAPS 12

struct cap_point {
    double cap; /* as low as this run allows; infinite in the last point */
    struct result run;
};

/* The lowest cap first; each point is faster than the one before. A zeroed struct is empty. */
struct cap_curve {
    size_t count;
    bool cut_short; /* it was stopped, or ran out of time, before all caps were tried */
    struct cap_point points[MOST_CAPS];
};

/* What is done under each cap. */
enum cap_policy {
    CAPS_BY_BANKER, /* the best order for one worker, as a runtime could take it */
    CAPS_BY_SEARCH, /* a short search for the fastest run */
};

/* It ignores the request's own cap and goal. Asked to stop, it has fewer points, but always the
 * last. */
struct cap_curve cap_curve_of(const struct request *request, enum cap_policy policy);
void cap_curve_free(struct cap_curve *curve);

#endif
