/* The quick orders that a search starts from. */
#ifndef CUTWALK_ALGO_ANNEAL_QUICK_ORDERS_H
#define CUTWALK_ALGO_ANNEAL_QUICK_ORDERS_H

#include "algo/window/incumbent.h"

/* Keeps the order of a result as an alternative, and tries it on a window. */
void quick_order_try(struct incumbent *best, struct window window, const struct result *result,
                     double max_peak);
/* Whether the request has the time for a few passes over its graph that cannot be cut short. */
bool quick_work_fits(const struct request *request);
/* Tries depth-first, the greedy orders and avg-sp, within the time of `share` and its grace.
 */
void quick_orders_try(struct incumbent *best, struct window window, const struct request *share,
                      double max_peak);

#endif
