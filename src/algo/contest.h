/* The rules by which algorithms are compared, on the command line and in the explorer alike. */
#ifndef CUTWALK_ALGO_CONTEST_H
#define CUTWALK_ALGO_CONTEST_H

#include "algo/algorithm.h"

/* Whether an algorithm takes part: all that apply do, but ilp only on small graphs or under a time
 * limit. */
bool contest_admits(const struct request *request, const struct algorithm *algorithm);
/* What the goal asks to keep low: the cost or the peak. */
double contest_measure(enum goal goal, const struct result *result);
/* By that measure, then by cost; of equals, a proven one goes first. */
bool contest_beats(enum goal goal, const struct result *a, const struct result *b);

#endif
