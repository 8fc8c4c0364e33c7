#ifndef CUTWALK_ALGO_BOUND_HELD_H
#define CUTWALK_ALGO_BOUND_HELD_H

#include "algo/core/bound.h"

/* The bound that every graph gets, in O((n + m) log n). It is the higher of two. Each item is held
 * at least while its producer runs and all that must lie between that and its last consumer. And
 * the tasks that feed one task, or that one task feeds, run one at a time, at best in the order of
 * Smith's rule (1956). Scratch and kept inputs add what they cost in every order. */
extern const struct bound_method bound_held;

double bound_held_value(const struct graph *graph, enum model model);

#endif
