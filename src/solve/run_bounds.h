/* Lower bounds for runs on several workers. Each holds for every run that meets the request's cap,
 * whatever its makespan. */
#ifndef CUTWALK_SOLVE_RUN_BOUNDS_H
#define CUTWALK_SOLVE_RUN_BOUNDS_H

#include "algo/core/algorithm.h"

struct run_bounds {
    double lifetimes; /* on the cost: each item lives for at least the work that it waits for */
    double shared;    /* on the cost: that for one worker, shared out; 0 under FREE_AT_START */
    double cost;      /* the higher of the two */
    double peak;
    double makespan;
};

/* Given the bounds on the cost and on the peak for one worker, or 0. O(n log n + m), plus a bounded
 * search for long paths. */
struct run_bounds run_bounds_of(const struct request *request, double cost, double peak);

/* A new array with the longest path before each task's start, or from its start to the end. */
double *paths_before(const struct graph *graph);
double *paths_from(const struct graph *graph);

#endif
