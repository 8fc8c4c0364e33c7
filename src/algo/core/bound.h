/* What every lower bound on the cost takes and gives. A bound stays true when its work is cut
 * short, and rounding never lifts it above the optimum. */
#ifndef CUTWALK_ALGO_CORE_BOUND_H
#define CUTWALK_ALGO_CORE_BOUND_H

#include "algo/core/algorithm.h"

struct bound {
    const struct bound_method *method;
    double to_beat; /* given: a method that will clearly stay below this may cut its work short */
    double value;
    double peak;   /* no order has a lower peak; 0 if the method says nothing of that */
    bool complete; /* false if its effort, the time limit or a stop cut it short */
    double seconds;
};

struct bound_method {
    const char *name;    /* its key in JSON */
    const char *summary; /* at most 60 characters */
    /* Whether it is worth running on this graph unasked. NULL: always. */
    bool (*pays)(const struct graph *graph, enum model model);
    /* Sets the value and `complete`, or says why it has none. It may take request->start as a good
     * order to go by. */
    bool (*compute)(const struct request *request, struct bound *bound, struct error *why_not);
};

#endif
