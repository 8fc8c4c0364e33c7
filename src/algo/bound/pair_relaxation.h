/* The pairwise relaxation of a piece (after Chudak and Hochbaum 1999), as a closure problem.
 *
 * For each two tasks that dependencies leave open, x(i, k) says that i runs before k. It is a node
 * apart from x(k, i), and each bears half of the pair's cost. x(i, k) implies x(p, k) for a
 * predecessor p of i, and x(i, s) for a successor s of k. Two more nodes say whether a shared item
 * is freed while a task runs, and share the refund likewise. Every order is a closed set. */
#ifndef CUTWALK_ALGO_BOUND_PAIR_RELAXATION_H
#define CUTWALK_ALGO_BOUND_PAIR_RELAXATION_H

#include "algo/window/window_arrays.h"

/* Fills empty `choices`, so that the cost of an order is `*constant` plus the weight of its set.
 * False, with nothing added, if there would be more than `most` nodes and implications together.
 * O(n (n + m)) at the most. */
bool pairs_relax(const struct piece *piece, size_t most, struct choices *choices, double *constant);

#endif
