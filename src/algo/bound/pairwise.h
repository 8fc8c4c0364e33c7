#ifndef CUTWALK_ALGO_BOUND_PAIRWISE_H
#define CUTWALK_ALGO_BOUND_PAIRWISE_H

#include "algo/core/bound.h"

/* The relaxation of pair_relaxation.h, solved by one minimum cut: any graph, both models. Its size
 * is the number of open pairs, so up to quadratic. Where that is too much for the effort, it cuts
 * request->start (or a quick order) into stretches, drops the data that passes between them, and
 * adds up the bounds of as many as the effort pays for; the rest gets bound_held. */
extern const struct bound_method bound_pairwise;

#endif
