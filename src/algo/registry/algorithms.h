/* The one list of algorithms. It feeds the picker, --help and compare. */
#ifndef CUTWALK_ALGO_REGISTRY_ALGORITHMS_H
#define CUTWALK_ALGO_REGISTRY_ALGORITHMS_H

#include "algo/core/algorithm.h"

extern const struct algorithm *const algorithms[];
extern const size_t algorithm_count;

/* NULL if no algorithm has that name. */
const struct algorithm *algorithm_find(const char *name);
/* Whether an algorithm takes part in a comparison: all that apply do, but ilp only on small graphs
 * or under a time limit. */
bool algorithm_is_compared(const struct request *request, const struct algorithm *algorithm);

#endif
