#include "graph/dissection.h"

#include <math.h>
#include <stdio.h>

#define GRID_CELLS_PER_FRONT 24
#define ROWS_PER_CELL 4
#define BYTES_PER_ENTRY 8

/* The cells from `low` up to `high` on both axes, or the nodes from `low` to `high` inclusive.
 * Node (x, y) is the low corner of cell (x, y). */
struct box {
    size_t low[2];
    size_t high[2];
};

/* A grid from which holes were punched. */
struct mesh {
    struct box grid;
    uint32_t *cells_below; /* of a node: how many cells remain below it on both axes */
};

static size_t side(struct box box, size_t axis)
{
    return box.high[axis] - box.low[axis];
}

static uint32_t *cells_below(const struct mesh *mesh, size_t x, size_t y)
{
    return &mesh->cells_below[y * (mesh->grid.high[0] + 1) + x];
}

static size_t cells_in(const struct mesh *mesh, struct box box)
{
    return *cells_below(mesh, box.high[0], box.high[1]) +
           *cells_below(mesh, box.low[0], box.low[1]) -
           *cells_below(mesh, box.low[0], box.high[1]) -
           *cells_below(mesh, box.high[0], box.low[1]);
}

/* The cells of `limit` that lie within `reach` of a node on both axes. */
static struct box around(size_t x, size_t y, size_t reach, struct box limit)
{
    const size_t node[2] = {x, y};
    struct box box;
    for (size_t axis = 0; axis < 2; axis++) {
        box.low[axis] = max_size(node[axis], limit.low[axis] + reach) - reach;
        box.high[axis] = max_size(box.low[axis], min_size(node[axis] + reach, limit.high[axis]));
    }
    return box;
}

/* Removes the cells of a random disc, and returns how many of them were still there. */
static size_t punch_hole(struct box grid, bool *gone, struct random *random)
{
    const size_t centre_x = random_below(random, grid.high[0]);
    const size_t centre_y = random_below(random, grid.high[1]);
    const size_t radius = grid.high[1] / (5 + random_below(random, 30));
    const struct box box = around(centre_x, centre_y, radius + 1, grid);
    size_t removed = 0;
    for (size_t y = box.low[1]; y < box.high[1]; y++) {
        for (size_t x = box.low[0]; x < box.high[0]; x++) {
            const size_t across = max_size(x, centre_x) - min_size(x, centre_x);
            const size_t down = max_size(y, centre_y) - min_size(y, centre_y);
            bool *cell = &gone[y * grid.high[0] + x];
            if (across * across + down * down <= radius * radius && !*cell) {
                *cell = true;
                removed++;
            }
        }
    }
    return removed;
}

/* A plate up to three times as wide as high, with a quarter of it punched out. */
static struct mesh draw_mesh(size_t fronts, struct random *random)
{
    const size_t area = GRID_CELLS_PER_FRONT * fronts;
    const size_t height = (size_t)sqrt((double)area / (1 + 2 * random_unit(random)));
    const size_t width = area / height;
    const struct mesh mesh = {{{0, 0}, {width, height}}, NEW(uint32_t, (width + 1) * (height + 1))};
    bool *gone = NEW(bool, area);
    for (size_t removed = 0; removed < area / 4;)
        removed += punch_hole(mesh.grid, gone, random);
    for (size_t y = 0; y < height; y++) {
        uint32_t in_row = 0;
        for (size_t x = 0; x < width; x++) {
            in_row += !gone[y * width + x];
            *cells_below(&mesh, x + 1, y + 1) = *cells_below(&mesh, x + 1, y) + in_row;
        }
    }
    free(gone);
    return mesh;
}

/* The smallest box with the same cells; there is at least one. */
static struct box trim(const struct mesh *mesh, struct box box)
{
    const size_t cells = cells_in(mesh, box);
    for (size_t axis = 0; axis < 2; axis++) {
        for (struct box less = box; cells_in(mesh, less) == cells; less.low[axis]++)
            box = less;
        for (struct box less = box; cells_in(mesh, less) == cells; less.high[axis]--)
            box = less;
    }
    return box;
}

enum contact {
    CONTACT_NONE,
    CONTACT_SHARED,   /* the node has cells in the region and outside it */
    CONTACT_ENCLOSED, /* all its cells are in the region, so it can be eliminated there */
};

static enum contact contact(const struct mesh *mesh, struct box region, size_t x, size_t y)
{
    const size_t inside = cells_in(mesh, around(x, y, 1, region));
    if (inside == 0)
        return CONTACT_NONE;
    return inside < cells_in(mesh, around(x, y, 1, mesh->grid)) ? CONTACT_SHARED : CONTACT_ENCLOSED;
}

/* The columns of a region's contribution block. */
static size_t shared_nodes(const struct mesh *mesh, struct box region)
{
    size_t count = 0;
    for (size_t y = region.low[1]; y <= region.high[1]; y++) {
        const size_t stride = y == region.low[1] || y == region.high[1] ? 1 : side(region, 0);
        for (size_t x = region.low[0]; x <= region.high[0]; x += stride)
            count += contact(mesh, region, x, y) == CONTACT_SHARED;
    }
    return count;
}

struct front {
    struct box region;
    struct box children[2];
    size_t child_count;
    struct box pivots_within; /* nodes: the separator, or more where a half has no front */
    size_t rows;
};

static size_t count_pivots(const struct mesh *mesh, const struct front *front)
{
    const struct box nodes = front->pivots_within;
    size_t count = 0;
    for (size_t y = nodes.low[1]; y <= nodes.high[1]; y++) {
        for (size_t x = nodes.low[0]; x <= nodes.high[0]; x++) {
            bool pivot = contact(mesh, front->region, x, y) == CONTACT_ENCLOSED;
            for (size_t child = 0; pivot && child < front->child_count; child++)
                pivot = contact(mesh, front->children[child], x, y) != CONTACT_ENCLOSED;
            count += pivot;
        }
    }
    return count;
}

/* Adds the task of a front and returns the rows of its contribution block. */
static size_t add_front(const struct mesh *mesh, const struct front *front, struct builder *builder)
{
    const size_t pivots = count_pivots(mesh, front);
    const size_t passed_columns = shared_nodes(mesh, front->region);
    const size_t passed_rows =
        min_size(front->rows - min_size(front->rows, pivots), passed_columns);
    const size_t columns = pivots + passed_columns;

    /* A Householder reflection of length m costs 3m to form, and 4m for each column to its right.
     */
    double flop = 0;
    for (size_t column = 0; column < min_size(front->rows, columns); column++)
        flop += (double)(front->rows - column) * (double)(3 + 4 * (columns - column - 1));
    const size_t trapezoid = passed_rows * (2 * passed_columns + 1 - passed_rows) / 2;

    char name[24];
    snprintf(name, sizeof name, "f%zu", builder->task_count);
    builder_add_task(builder, name, NULL, fmax(flop, 1), (double)(BYTES_PER_ENTRY * trapezoid));
    return passed_rows;
}

/* Cuts a trimmed region across its longer side, leaving 30 to 70% of its cells on each hand as
 * nearly as the grid allows. Returns the nodes of the cut. */
static struct box cut(const struct mesh *mesh, struct box region, struct random *random,
                      struct box halves[2])
{
    const size_t axis = side(region, 1) > side(region, 0);
    const size_t wanted = cells_in(mesh, region) * (30 + random_below(random, 41)) / 100;
    halves[0] = halves[1] = region;
    size_t *at = &halves[0].high[axis];
    for (*at = region.low[axis] + 1; *at + 1 < region.high[axis]; ++*at)
        if (cells_in(mesh, halves[0]) >= wanted)
            break;
    halves[1].low[axis] = *at;
    region.low[axis] = region.high[axis] = *at;
    return region;
}

/* Adds the subtree of a region that has at least as many cells as `fronts`, and returns the rows
 * that it passes up. Regions shrink geometrically, so the recursion is O(log n) deep. */
static size_t dissect(const struct mesh *mesh, struct box region, size_t fronts,
                      struct random *random, struct builder *builder)
{
    region = trim(mesh, region);
    const size_t cells = cells_in(mesh, region);
    struct front front = {.region = region, .pivots_within = region, .rows = ROWS_PER_CELL * cells};
    size_t child_task[2];
    if (fronts > 1) {
        struct box halves[2];
        const struct box separator = cut(mesh, region, random, halves);
        const size_t in_first = ((fronts - 1) * cells_in(mesh, halves[0]) + cells / 2) / cells;
        const size_t share[2] = {in_first, fronts - 1 - in_first};
        for (size_t half = 0; half < 2; half++) {
            if (share[half] == 0)
                continue;
            front.rows -= ROWS_PER_CELL * cells_in(mesh, halves[half]);
            front.rows += dissect(mesh, halves[half], share[half], random, builder);
            child_task[front.child_count] = builder->task_count - 1;
            front.children[front.child_count++] = halves[half];
        }
        if (front.child_count == 2)
            front.pivots_within = separator;
    }
    for (size_t child = 0; child < front.child_count; child++)
        builder_add_edge(builder, child_task[child], builder->task_count,
                         builder->tasks[child_task[child]].size);
    return add_front(mesh, &front, builder);
}

void dissection_draw(size_t fronts, struct random *random, struct builder *builder)
{
    const struct mesh mesh = draw_mesh(fronts, random);
    dissect(&mesh, mesh.grid, fronts, random, builder);
    free(mesh.cells_below);
}
