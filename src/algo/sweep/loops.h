/* The order of nested loops, for a graph that is wide rather than deep, such as a filter over the
 * chunks of an array. A last task is one after which no large item is touched, and its body is all
 * that it still needs. Body follows body: always the one that adds the least, and of those the one
 * that uses the newest item. That starts in a corner and goes to and fro in straight rows, which
 * hold the least at their peak; a ranking is too rough at the edges of the array to find them. */
#ifndef CUTWALK_ALGO_SWEEP_LOOPS_H
#define CUTWALK_ALGO_SWEEP_LOOPS_H

#include "algo/sweep/hypergraph.h"

/* A valid order in a new array, or NULL if the bodies are too large or too entangled, or the time
 * is over. Remaining ties go by `ranking`, a permutation of the tasks. With `across`, all but the
 * choice of a corner go against it, which turns rows into columns. It spends a bounded number of
 * steps for each task and edge. */
size_t *loops_order(const struct hypergraph *graph, const size_t *ranking, bool across,
                    struct budget *budget);

#endif
