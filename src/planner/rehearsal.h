/* Runs a graph as a runtime's scheduler would, under a guess at its sizes and times. Unlike a
 * schedule, it knows dask's stack, and needs no graph of its own for each guess. */
#ifndef CUTWALK_PLANNER_REHEARSAL_H
#define CUTWALK_PLANNER_REHEARSAL_H

#include "graph/graph.h"

struct guess {
    const double *time; /* of a task; above 0 */
    const double *size; /* of a data node */
};

struct dispatch {
    size_t workers;
    const double *priority; /* of a task: the least goes first */
    bool stack; /* the tasks that became ready last go first, and priority only breaks their tie */
};

struct rehearsal {
    double average;
    double peak;
    double makespan;
};

/* A free worker starts a ready task at once. An item is held from its producer's start to the end
 * of its last reader. `started`, unless NULL, gets the tasks as they start. O((n + m) log n). */
struct rehearsal rehearse(const struct graph *graph, struct guess guess, struct dispatch dispatch,
                          size_t *started);

#endif
