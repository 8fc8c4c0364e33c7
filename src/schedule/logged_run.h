/* A run on several workers as a log or a stored result tells it: plain data, not yet scored. */
#ifndef CUTWALK_SCHEDULE_LOGGED_RUN_H
#define CUTWALK_SCHEDULE_LOGGED_RUN_H

#include "graph/graph.h"

/* What --workers says is 0 if it is not given, a count, or this. */
#define WORKERS_OF_LOG NONE

/* Times are in the graph's unit and count from the first start. No task starts before one that it
 * needs has ended, and no two that take time overlap on a lane; both hold exactly, in doubles. A
 * zeroed struct holds no run. */
struct logged_run {
    size_t *order; /* valid, and by start */
    double *start; /* of a task */
    double *end;   /* of a task; end - start need not be its time in the graph */
    size_t *lane;  /* of a task, from 0 */
    size_t lane_count;
    struct string_set labels; /* of a lane: "0", "n1/3" or "n1 #2"; safe on a terminal */
    size_t workers;           /* the count that was stored with the run, or 0 */
    enum unit time_unit;      /* the graph's, or seconds if only the log has a unit */
};

static inline size_t logged_run_workers(const struct logged_run *run)
{
    return max_size(run->workers, run->lane_count);
}

/* Whether each task took its time in the graph. */
bool logged_run_keeps_times(const struct logged_run *run, const struct graph *graph);
/* A copy of the graph in which it does. Tasks and items keep their numbers. NULL if its totals
 * overflow. */
struct graph *logged_run_graph(const struct logged_run *run, const struct graph *graph);
void logged_run_free(struct logged_run *run);

#endif
