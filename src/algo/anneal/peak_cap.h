/* Searching under a cap on the peak, or for the least peak. */
#ifndef CUTWALK_ALGO_ANNEAL_PEAK_CAP_H
#define CUTWALK_ALGO_ANNEAL_PEAK_CAP_H

#include "algo/window/incumbent.h"

/* Brings the peak of the order down to the request's aim, as far as it can, and then the cost back
 * down at that peak. It works by components and series parts, leaves alone those that are low
 * enough, and tries `exact` before it anneals. Returns a lower bound on the peak of every order. */
double peak_cap_search(struct incumbent *best, const struct request *share);

#endif
