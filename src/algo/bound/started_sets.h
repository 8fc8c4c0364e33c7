/* The sets of tasks that can have started, as points of time and memory, once some tasks are known
 * to have started and others to be waiting. Minimum cuts find the lower hull of those points. */
#ifndef CUTWALK_ALGO_BOUND_STARTED_SETS_H
#define CUTWALK_ALGO_BOUND_STARTED_SETS_H

#include "algo/window/window_arrays.h"

struct started_set {
    bool *started; /* of a task */
    double time;
    double memory;
};

/* No set holds less than level + slope x its time. */
struct floor_line {
    double level;
    double slope;
};

struct started_sets {
    const struct window_arrays *arrays;
    double total_size; /* no set holds more */
    enum task_status *status;
    size_t *node;    /* of an open task, in the closure problem */
    double earliest; /* the time of the smallest set, and of the largest */
    double latest;
    double least_memory;        /* of the smallest set */
    struct started_set ends[2]; /* two corners of the hull, the earlier one first */
    struct started_set found;
};

/* The arrays must outlive the result. */
struct started_sets started_sets_new(const struct window_arrays *arrays, double total_size);
void started_sets_free(struct started_sets *sets);

/* After a change to `status`: draws its consequences, and puts the ends at the smallest set and the
 * largest. */
void started_sets_settle(struct started_sets *sets);
/* One step of Newton's method: gives the highest line that is parallel to the ends, and moves one
 * end to where it touches, so that `time` stays between them. False if the line touches no set
 * between the ends. The line holds even if the budget runs out. */
bool started_sets_narrow(struct started_sets *sets, double time, struct budget *budget,
                         struct floor_line *line);

#endif
