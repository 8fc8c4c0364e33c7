/* What tree, avg-sp and peak-sp have in common: solving a graph through series-parallel trees. */
#ifndef CUTWALK_ALGO_SERIES_PARALLEL_SP_ORDER_H
#define CUTWALK_ALGO_SERIES_PARALLEL_SP_ORDER_H

#include "algo/core/algorithm.h"

/* Whether the dependencies are a series-parallel order and every item's last consumer is settled by
 * them, so that sp_order gives a proof. */
bool sp_order_is_exact(const struct graph *graph, enum model model);

/* Sets the order of a result, and `optimal` or `least_peak` where it has a proof. Without one it
 * goes on to sp_improve. The request's own goal plays no part. */
void sp_order(const struct request *request, enum goal goal, struct result *result);

/* Improves a valid order in place, and never makes it worse. Each round makes every item's last
 * consumer wait for the others, so that rises are fixed; SP-izes along the order, from its start
 * and its end in turn; and solves that tree, which allows the order itself. It ends when rounds
 * stop gaining, or after `rounds` of them. O((n + m) log n) a round. */
void sp_improve(const struct request *request, enum goal goal, size_t rounds, size_t *order);

#endif
