#include "algo/bound/tiling.h"

#define MOST_NEIGHBOURS 256 /* of a task that joins a tile */

struct tiler {
    const struct graph *graph;
    struct tiling tiling;
    size_t *reached; /* of a task: the last search that met it, counted from 1 */
    double *paths;   /* of a task: the shortest paths to it from the tile's first task */
    size_t *queue;
    size_t looks;
};

/* Of the farthest tasks, the one that the most paths lead to: it has the most tasks before it. */
static size_t find_last(struct tiler *tiler, size_t first, size_t depth)
{
    const struct graph *graph = tiler->graph;
    const size_t search = tiler->tiling.count + 1;
    size_t count = 0;
    size_t last = first;
    tiler->queue[count++] = first;
    tiler->reached[first] = search;
    tiler->paths[first] = 1;
    for (size_t level = 0, next = 0; level < depth && count < 16 * depth * depth; level++) {
        const size_t end = count;
        for (; next < end; next++) {
            const size_t task = tiler->queue[next];
            FOR_EACH (other, graph->successors, task) {
                if (tiler->tiling.tile_of[other] != NONE ||
                    lists_count(graph->predecessors, other) +
                            lists_count(graph->successors, other) >
                        MOST_NEIGHBOURS)
                    continue;
                if (tiler->reached[other] != search) {
                    tiler->reached[other] = search;
                    tiler->paths[other] = 0;
                    tiler->queue[count++] = other;
                }
                tiler->paths[other] += tiler->paths[task];
            }
            tiler->looks += 1 + lists_count(graph->successors, task);
        }
        if (count == end)
            break;
        last = tiler->queue[end];
        for (size_t i = end; i < count; i++)
            last = tiler->paths[tiler->queue[i]] > tiler->paths[last] ? tiler->queue[i] : last;
    }
    return last;
}

static void add_tile(struct tiler *tiler, struct tile tile)
{
    struct tiling *tiling = &tiler->tiling;
    size_t count = 0;
    tiling->tile_of[tile.first] = tiling->tile_of[tile.last] = tiling->count;
    if (tile.last != tile.first)
        tiler->queue[count++] = tile.last;
    while (count > 0) {
        const size_t task = tiler->queue[--count];
        FOR_EACH (other, tiler->graph->predecessors, task)
            if (tiler->reached[other] == tiling->count + 1 && tiling->tile_of[other] == NONE) {
                tiling->tile_of[other] = tiling->count;
                tiler->queue[count++] = other;
            }
        tiler->looks += 1 + lists_count(tiler->graph->predecessors, task);
    }
    tiling->tiles[tiling->count++] = tile;
}

struct tiling tiling_of(const struct graph *graph, const size_t *order, size_t depth,
                        struct budget *budget)
{
    const size_t count = graph->task_count;
    struct tiler tiler = {.graph = graph,
                          .tiling = {NEW(struct tile, count), 0, alloc_indices(count, NONE)},
                          .reached = NEW(size_t, count),
                          .paths = NEW(double, count),
                          .queue = NEW(size_t, count)};
    for (size_t step = 0; step < count; step++)
        if (tiler.tiling.tile_of[order[step]] == NONE)
            add_tile(&tiler, (struct tile){order[step], find_last(&tiler, order[step], depth)});
    budget_spend(budget, 4 * (double)(count + tiler.looks));
    free(tiler.reached);
    free(tiler.paths);
    free(tiler.queue);
    return tiler.tiling;
}

void tiling_free(struct tiling *tiling)
{
    free(tiling->tiles);
    free(tiling->tile_of);
    *tiling = (struct tiling){0};
}
