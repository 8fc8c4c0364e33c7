/* An order taken as priorities: a free worker starts the first ready task in it. */
#ifndef CUTWALK_SOLVE_PRIORITIES_H
#define CUTWALK_SOLVE_PRIORITIES_H

#include "algo/core/algorithm.h"

struct start_list {
    size_t *order; /* by start */
    double *start; /* of a task */
};

/* Runs a valid order on the request's workers. Under its cap the banker's rule holds a task back
 * unless it fits now, and the tasks not yet started would still fit if they ran one by one, in the
 * order, after the running ones. That cannot deadlock. An order that exceeds the cap even on one
 * worker runs as if there were no cap. O((n + m) log n), plus the tasks held back at each start. */
struct start_list priorities_run(const struct request *request, const size_t *order);

#endif
