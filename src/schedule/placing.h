/* When and where the tasks of a run on several workers go. It comes with an order, which is by
 * start. At one instant, running tasks end first; then tasks start one by one, in that order, and
 * one of time 0 ends before the next starts. */
#ifndef CUTWALK_SCHEDULE_PLACING_H
#define CUTWALK_SCHEDULE_PLACING_H

#include "graph/graph.h"

/* A zeroed struct places nothing: the tasks then run back to back on one worker. */
struct placing {
    size_t workers;
    double *start;            /* of a task; the first is 0 */
    double *end;              /* of a task */
    size_t *worker;           /* of a task, from 0 */
    struct string_set labels; /* of a worker; empty if they go by their numbers */
    bool logged;              /* it really ran so, and no policy made it */
};

/* Takes over `start`, and gives each task the first worker that is free. */
struct placing placing_of_starts(const struct graph *graph, const size_t *order, double *start,
                                 size_t workers);
struct placing placing_copy(const struct placing *placing, size_t task_count);
void placing_free(struct placing *placing);

#endif
