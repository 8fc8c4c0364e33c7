/* A graph that jobs run, ordered once for each goal. */
#ifndef CUTWALK_STUDY_JOBS_JOB_GRAPH_H
#define CUTWALK_STUDY_JOBS_JOB_GRAPH_H

#include "algo/core/algorithm.h"

#define GOAL_COUNT 2

struct job_graph {
    const char *name;          /* safe on a terminal; not owned */
    const struct graph *graph; /* not owned */
    enum model model;

    /* Set by job_graphs_order. */
    struct result results[GOAL_COUNT];
    struct schedule by[GOAL_COUNT];
};

/* Orders each graph with auto for the average. For the peak it takes peak-sp where that is exact,
 * which heeds nothing but the peak, and auto elsewhere. Neither order is left worse than the other
 * on its own goal. `settings` gives the seed, the effort and the monitor. */
bool job_graphs_order(struct job_graph *graphs, size_t count, const struct request *settings,
                      struct error *error);
/* Whether every graph's order is proven best on its goal. */
bool job_graphs_proven(const struct job_graph *graphs, size_t count, enum goal goal);
/* Frees the orders, if there are any. */
void job_graph_free(struct job_graph *graph);

enum goal goal_other(enum goal goal);
const char *goal_key(enum goal goal);    /* "by_average" */
const char *goal_phrase(enum goal goal); /* "ordered for average" */

#endif
