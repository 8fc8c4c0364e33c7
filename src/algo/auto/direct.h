/* The exact methods that go by the shape of a graph. */
#ifndef CUTWALK_ALGO_AUTO_DIRECT_H
#define CUTWALK_ALGO_AUTO_DIRECT_H

#include "algo/core/algorithm.h"

/* The one that explains its order best among those that fit, or NULL. O(n + m). */
const struct algorithm *direct_method(const struct graph *graph, enum model model);

#endif
