/* Annealing that keeps the plan of an order and mends its details. It cools short stretches from a
 * mild heat, each on its own, and keeps those that end better. A few stretches show whether the
 * others are worth their time, so an order that cannot be mended costs little. */
#ifndef CUTWALK_ALGO_ANNEAL_POLISH_H
#define CUTWALK_ALGO_ANNEAL_POLISH_H

#include "algo/anneal/cooling.h"

/* Improves the window, and never makes it worse by score_better. It takes at most the cooling's
 * steps, or with a deadline its time. */
void polish_run(struct incumbent *best, const struct cooling *cooling);

#endif
