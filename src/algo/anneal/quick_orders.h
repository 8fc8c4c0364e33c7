/* The quick orders that a search starts from. */
#ifndef CUTWALK_ALGO_ANNEAL_QUICK_ORDERS_H
#define CUTWALK_ALGO_ANNEAL_QUICK_ORDERS_H

#include "algo/window/incumbent.h"

/* Keeps the order of a result as an alternative, and tries it on a window. */
void quick_order_try(struct incumbent *best, struct window window, const struct result *result,
                     double max_peak);
/* Does so with depth-first, the greedy orders and avg-sp. */
void quick_orders_try(struct incumbent *best, struct window window, double max_peak);
/* The same for `sweep`, which takes about as long as a brief annealing. */
void sweep_try(struct incumbent *best, struct window window, double max_peak);

#endif
