/* Branch and bound over the options of a core, one last head after the other. Bounds come from the
 * convex relaxation, which also closes options that are too dear and says where to branch. */
#ifndef CUTWALK_ALGO_CHAINS_CUT_SEARCH_H
#define CUTWALK_ALGO_CHAINS_CUT_SEARCH_H

#include "algo/chains/cut_core.h"
#include "algo/core/algorithm.h"

/* Returns the best cut found, and sets the result's proof or bound. Exponential at worst, but ends
 * with the budget. Beyond O(options) it takes at most 128 MiB. */
struct cut cut_search(const struct request *request, const struct core *core, struct budget *budget,
                      struct result *result);

#endif
