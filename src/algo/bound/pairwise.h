/* The pairwise relaxation of a window (after Chudak and Hochbaum 1999), as a closure problem.
 *
 * For each two tasks that dependencies leave open, x(i, k) says that i runs before k. It is a node
 * apart from x(k, i), and each bears half of the pair's cost. x(i, k) implies x(p, k) for a
 * predecessor p of i, and x(i, s) for a successor s of k. Two more nodes say whether a shared item
 * is freed while a task runs, and share the refund likewise. Every order is a closed set. */
#ifndef CUTWALK_ALGO_BOUND_PAIRWISE_H
#define CUTWALK_ALGO_BOUND_PAIRWISE_H

#include "algo/core/bound.h"

/* That relaxation, solved by one minimum cut: any graph, both models. Its size
 * is the number of open pairs, so up to quadratic. Where that is too much for the effort, it cuts
 * request->start (or a quick order) into stretches, drops the data that passes between them, and
 * adds up the bounds of as many as the effort pays for; the rest gets bound_held. */
extern const struct bound_method bound_pairwise;

#endif
