/* The best way through the sets that two orders have in common.
 *
 * The tasks that lie both in a beginning of one order and in a beginning of the other can run
 * first. These sets form a grid, and each path across the grid is an order: its two outer paths
 * are the two orders themselves. From an order by rows and an order by columns, the cheapest path
 * grows a square in a corner, and changes to whole rows only when the square has become too wide.
 */
#ifndef CUTWALK_ALGO_SWEEP_BLEND_H
#define CUTWALK_ALGO_SWEEP_BLEND_H

#include "algo/sweep/hypergraph.h"

/* A valid order in a new array, from two valid orders. With `backwards` it takes their ends in
 * place of their beginnings. The grid is coarse, so the result can be worse than both. O(n + m). */
size_t *blend_orders(const struct hypergraph *graph, const size_t *a, const size_t *b,
                     bool backwards);

/* A valid order in a new array, from two valid orders. It runs, as `rising` does, the tasks that
 * lie nearer to the start of `rising` than to the end of `falling`, and the rest as `falling` does.
 * If the memory rises all through the one and falls all through the other, each task then runs
 * where less is held. O(n). */
size_t *splice_orders(size_t count, const size_t *rising, const size_t *falling);

#endif
