/* A second look at a proof that was worked out in doubles. */
#ifndef CUTWALK_ALGO_SETS_RECOUNT_H
#define CUTWALK_ALGO_SETS_RECOUNT_H

#include "algo/core/algorithm.h"

/* Whether the request is for a whole graph whose costs are too large for doubles to tell apart,
 * and which is small enough for the search over sets, which counts exactly, to be tried. */
bool recount_is_due(const struct request *request);

/* Where a recount is due and finds a cheaper order than one that is called optimal, it takes that
 * claim back, and leaves a bound and a notice. */
void recount_claim(const struct request *request, struct result *result);

#endif
