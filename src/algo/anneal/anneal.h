#ifndef CUTWALK_ALGO_ANNEAL_ANNEAL_H
#define CUTWALK_ALGO_ANNEAL_ANNEAL_H

#include "algo/core/algorithm.h"

/* Simulated annealing of any graph, in both models, from the best of request->start and the quick
 * orders; see annealer.h for the moves. It keeps to request->max_peak and request->goal. A
 * heuristic: it takes the steps of cooling_steps, or all of a time limit, and proves nothing. */
extern const struct algorithm algorithm_anneal;

#endif
