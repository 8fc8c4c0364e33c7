/* Runs on several workers by their definition: nothing here shares code with the evaluator or the
 * policies. It takes the items from the graph, which other tests hold to the edges. */
#ifndef CUTWALK_TESTS_RUN_ORACLE_H
#define CUTWALK_TESTS_RUN_ORACLE_H

#include "graph/graph.h"

struct run_figures {
    double makespan;
    double cost;
    double peak;
};

/* The memory just after the task of a step has started. */
double oracle_run_memory(const struct graph *graph, enum model model, const size_t *order,
                         const double *start, size_t step);
/* For the first `steps` of a run; only the peak means anything unless those are all. */
struct run_figures oracle_run_figures(const struct graph *graph, enum model model,
                                      const size_t *order, const double *start, size_t steps);
/* Whether the order is by start, and keeps the dependencies and the count of workers. */
bool oracle_run_is_valid(const struct graph *graph, const size_t *order, const double *start,
                         size_t workers);
/* The starts that priorities give, under the banker's rule if the cap is finite. */
double *oracle_priorities(const struct graph *graph, enum model model, const size_t *priorities,
                          size_t workers, double cap);
/* The least of each figure over all runs within the cap that start at whole times and never leave
 * all workers idle. For whole times and a handful of tasks. */
struct run_figures oracle_least_run(const struct graph *graph, enum model model, size_t workers,
                                    double cap);

#endif
