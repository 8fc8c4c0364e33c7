/* Groups of tasks that one cut can answer for. Every task of a tile lies on a path from its first
 * task to its last, so it runs after the ancestors of the one and before the descendants of the
 * other. Deeper tiles are fewer, and their cuts are lower. */
#ifndef CUTWALK_ALGO_BOUND_TILING_H
#define CUTWALK_ALGO_BOUND_TILING_H

#include "algo/core/budget.h"
#include "graph/graph.h"

struct tile {
    size_t first;
    size_t last;
};

struct tiling {
    struct tile *tiles;
    size_t count;
    size_t *tile_of; /* of a task */
};

/* Tiles whose ends are at most `depth` edges apart, listed along a valid order. With a depth of 0
 * each task is a tile. */
struct tiling tiling_of(const struct graph *graph, const size_t *order, size_t depth,
                        struct budget *budget);
void tiling_free(struct tiling *tiling);

#endif
