/* The best way to go on from the first steps of an order. */
#ifndef CUTWALK_ALGO_AUTO_FINISH_H
#define CUTWALK_ALGO_AUTO_FINISH_H

#include "algo/core/algorithm.h"

struct finish {
    size_t *order; /* the whole order; the caller frees it */
    struct totals totals;
    bool optimal; /* proven least among the orders that begin with the kept steps */
};

/* Keeps the first `kept` steps of a valid order, from none to all, and orders the rest as `auto`
 * would. It is never dearer than the order given, which it returns if it finds nothing cheaper.
 * Every order that it offers to the monitor has the kept steps; it reports a bound there only if no
 * step is kept. It ignores the request's goal, cap and start. */
struct finish finish_order(const struct request *request, const size_t *order, size_t kept);

#endif
