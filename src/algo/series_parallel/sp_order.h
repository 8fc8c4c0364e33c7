/* What tree, avg-sp and peak-sp have in common: solving a graph through series-parallel trees. */
#ifndef CUTWALK_ALGO_SERIES_PARALLEL_SP_ORDER_H
#define CUTWALK_ALGO_SERIES_PARALLEL_SP_ORDER_H

#include "algo/core/algorithm.h"
#include "graph/sp_tree.h"

/* Whether the dependencies are a series-parallel order and every item's last consumer is settled by
 * them, so that sp_order gives a proof. */
bool sp_order_is_exact(const struct graph *graph, enum model model);

/* Sets the order of a result, and `optimal` or `least_peak` where it has a proof. Without one it
 * goes on to sp_improve. The request's own goal plays no part. */
void sp_order(const struct request *request, enum goal goal, struct result *result);

/* Makes every item's last consumer in a valid order wait for the others, so that rises are fixed,
 * and SP-izes along that order, from its start or its end. The tree allows the order itself.
 * O((n + m) log n). */
struct sp_tree sp_tree_along(const struct graph *graph, enum model model, const size_t *order,
                             bool backwards);

/* Improves a valid order in place, and never makes it worse. Each round solves the tree along it,
 * from its end and its start in turn. It ends when rounds stop gaining, or after `rounds` of them.
 */
void sp_improve(const struct request *request, enum goal goal, size_t rounds, size_t *order);

#endif
