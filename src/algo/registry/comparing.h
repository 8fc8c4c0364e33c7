/* The rules by which algorithms are compared, on the command line and in the explorer alike. */
#ifndef CUTWALK_ALGO_REGISTRY_COMPARING_H
#define CUTWALK_ALGO_REGISTRY_COMPARING_H

#include "algo/core/algorithm.h"

/* What the person is after. */
struct aim {
    enum goal goal;
    double max_peak; /* infinite: no cap */
};

struct aim aim_of(const struct request *request);
bool aim_allows(struct aim aim, double peak);

/* Whether an algorithm takes part: all that apply do, but ilp only on small graphs or under a time
 * limit. */
bool algorithm_is_compared(const struct request *request, const struct algorithm *algorithm);
/* What the goal asks to keep low: the cost or the peak. */
double goal_measure(enum goal goal, const struct result *result);
/* An order within the cap goes first; then by that measure, by cost, and by being proven. */
bool result_is_better(struct aim aim, const struct result *a, const struct result *b);

#endif
