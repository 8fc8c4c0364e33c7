/* The least cost of a window, by divide and conquer. */
#ifndef CUTWALK_ALGO_AUTO_DIVIDE_AND_CONQUER_H
#define CUTWALK_ALGO_AUTO_DIVIDE_AND_CONQUER_H

#include "algo/auto/prove_or_anneal.h"

/* The exact method that goes by the graph's shape, or NULL. Where several fit, it is the one that
 * explains its order best. O(n + m). */
const struct algorithm *direct_method(const struct graph *graph, enum model model);

/* Splits the window wherever that is safe (decompose.h), gives each part to a direct method if one
 * fits, and the rest to prove_or_anneal. It ignores the peak, and spends the
 * effort or the time of `share`. The whole graph gets no direct method: that is for the caller. */
struct proof divide_and_conquer(struct incumbent *best, struct window window,
                                const struct request *share);

#endif
