#include "algo/sweep/blend.h"

#include <math.h>

#define MOST_LINES 1024

/* Corner (i, j) is the set of the tasks whose place is at most i in one order, and j in the other.
 * Places count blocks of steps, from 1. */
struct corner {
    double memory;
    double time;
    double cost; /* of the cheapest path to here */
};

struct blend_grid {
    const struct hypergraph *graph;
    size_t side; /* the number of places, and one for place 0 */
    struct corner *corners;
    size_t *place[2]; /* of a task */
};

static struct corner *corner_at(const struct blend_grid *grid, size_t i, size_t j)
{
    return &grid->corners[i * grid->side + j];
}

/* An item counts from the least places of its users, which is exact if one user has both. */
static void add_item(const struct blend_grid *grid, size_t item, bool backwards)
{
    const struct hyperedge edge = grid->graph->items[item];
    size_t least[2] = {NONE, NONE};
    size_t most[2] = {0, 0};
    FOR_EACH (user, grid->graph->users, item)
        for (size_t k = 0; k < 2; k++) {
            least[k] = min_size(least[k], grid->place[k][user]);
            most[k] = max_size(most[k], grid->place[k][user]);
        }
    if (!(backwards ? edge.held_after : edge.held_before))
        corner_at(grid, least[0], least[1])->memory += edge.size;
    if (!(backwards ? edge.held_before : edge.held_after))
        corner_at(grid, most[0], most[1])->memory -= edge.size;
}

static void accumulate(const struct blend_grid *grid)
{
    for (size_t i = 1; i < grid->side; i++) {
        struct corner row = {0};
        for (size_t j = 1; j < grid->side; j++) {
            struct corner *corner = corner_at(grid, i, j);
            const struct corner *above = corner_at(grid, i - 1, j);
            row.memory += corner->memory;
            row.time += corner->time;
            *corner = (struct corner){above->memory + row.memory, above->time + row.time, 0};
        }
    }
}

static double cost_through(const struct corner *from, const struct corner *to)
{
    return from->cost + (to->time - from->time) * (from->memory + to->memory) / 2;
}

/* Gives each place of each order the number of the move, on the cheapest path, that reaches it. */
static void find_path(const struct blend_grid *grid, size_t *const move_of[2])
{
    for (size_t i = 1; i < grid->side; i++)
        for (size_t j = 1; j < grid->side; j++) {
            struct corner *corner = corner_at(grid, i, j);
            const double down = cost_through(corner_at(grid, i - 1, j), corner);
            const double across = cost_through(corner_at(grid, i, j - 1), corner);
            corner->cost = down < across ? down : across;
        }
    for (size_t i = grid->side - 1, j = i; i + j > 0;) {
        const struct corner *corner = corner_at(grid, i, j);
        const size_t move = i + j - 1;
        if (j == 0 || (i > 0 && cost_through(corner_at(grid, i - 1, j), corner) <= corner->cost))
            move_of[0][i--] = move;
        else
            move_of[1][j--] = move;
    }
}

size_t *blend_orders(const struct hypergraph *graph, const size_t *a, const size_t *b,
                     bool backwards)
{
    const size_t count = graph->count;
    const size_t *const orders[2] = {a, b};
    const size_t lines = min_size(min_size(count, MOST_LINES), (size_t)(2 * sqrt((double)count)));
    const struct blend_grid grid = {graph,
                                    lines + 1,
                                    NEW(struct corner, (lines + 1) * (lines + 1)),
                                    {NEW(size_t, count), NEW(size_t, count)}};
    for (size_t k = 0; k < 2; k++)
        for (size_t step = 0; step < count; step++)
            grid.place[k][orders[k][backwards ? count - 1 - step : step]] =
                1 + step * lines / count;
    for (size_t task = 0; task < count; task++)
        corner_at(&grid, grid.place[0][task], grid.place[1][task])->time += graph->time[task];
    for (size_t item = 0; item < graph->item_count; item++)
        add_item(&grid, item, backwards);
    accumulate(&grid);
    size_t *const move_of[2] = {NEW(size_t, grid.side), NEW(size_t, grid.side)};
    find_path(&grid, move_of);

    /* A task runs with the later of its two moves, in the order that this move advances. */
    size_t *moves = NEW(size_t, count);
    size_t *tasks = NEW(size_t, count);
    size_t listed = 0;
    for (size_t k = 0; k < 2; k++)
        for (size_t step = 0; step < count; step++) {
            const size_t task = orders[k][step];
            const size_t move = move_of[k][grid.place[k][task]];
            if (move > move_of[1 - k][grid.place[1 - k][task]]) {
                moves[listed] = backwards ? 2 * lines - 1 - move : move;
                tasks[listed++] = task;
            }
        }
    const struct lists by_move = lists_group(2 * lines, moves, tasks, count);
    for (size_t k = 0; k < 2; k++) {
        free(grid.place[k]);
        free(move_of[k]);
    }
    free(grid.corners);
    free(moves);
    free(tasks);
    free(by_move.start);
    return by_move.entry;
}

size_t *splice_orders(size_t count, const size_t *rising, const size_t *falling)
{
    /* The sum of a task's two places grows along every dependency. */
    size_t *places = NEW(size_t, count);
    for (size_t step = 0; step < count; step++) {
        places[rising[step]] += step;
        places[falling[step]] += step;
    }
    size_t *order = NEW(size_t, count);
    size_t placed = 0;
    for (size_t step = 0; step < count; step++)
        if (places[rising[step]] < count)
            order[placed++] = rising[step];
    for (size_t step = 0; step < count; step++)
        if (places[falling[step]] >= count)
            order[placed++] = falling[step];
    free(places);
    return order;
}
