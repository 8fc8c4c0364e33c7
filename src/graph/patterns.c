#include "graph/patterns.h"

#include <stdarg.h>
#include <stdio.h>

TAKES_FORMAT(4)
static size_t add_task(struct builder *builder, double time, double size, const char *format, ...)
{
    char name[96];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(name, sizeof name, format, arguments);
    va_end(arguments);
    return builder_add_task(builder, name, NULL, time, size);
}

/* An input of NONE is left out. */
static void add_input(struct builder *builder, size_t task, size_t input)
{
    if (input != NONE)
        builder_add_edge(builder, input, task, builder->tasks[input].size);
}

static size_t with_inputs(struct builder *builder, size_t task, size_t first, size_t second)
{
    add_input(builder, task, first);
    add_input(builder, task, second);
    return task;
}

/* The largest number, from 1, whose power is at most `count`. */
static size_t root_of(size_t count, size_t exponent)
{
    for (size_t root = 2;; root++) {
        size_t power = 1;
        for (size_t i = 0; i < exponent; i++)
            power *= root;
        if (power > count)
            return root - 1;
    }
}

/* The tasks of one kind, by their place in a table; NONE until they are added. */
struct plane {
    size_t rows;
    size_t width;
    size_t *task;
};

static struct plane plane_new(size_t rows, size_t width)
{
    return (struct plane){rows, width, alloc_indices(rows * width, NONE)};
}

/* As wide as is asked, or else the cube root of its tasks. Each place takes `each` tasks. */
static struct plane plane_for(struct pattern_size size, size_t each)
{
    const size_t places = max_size(1, size.tasks / each);
    const size_t width = min_size(places, size.width ? size.width : root_of(size.tasks, 3));
    return plane_new(places / width, width);
}

static size_t *place(struct plane plane, size_t row, size_t column)
{
    return &plane.task[row * plane.width + column];
}

/* NONE outside the table, also for an index that has gone below 0. */
static size_t at(struct plane plane, size_t row, size_t column)
{
    return row < plane.rows && column < plane.width ? *place(plane, row, column) : NONE;
}

void pattern_stencil(struct pattern_size size, struct builder *builder)
{
    const struct plane cells = plane_for(size, 1);
    for (size_t front = 0; front < cells.rows + cells.width; front++)
        for (size_t step = front < cells.rows ? 0 : front - cells.rows + 1;
             step < cells.width && step <= front; step++) {
            const size_t x = front - step;
            *place(cells, x, step) = add_task(builder, 2, 8, "cell_%zu_%zu", step, x);
            for (size_t i = 0; i < 3; i++)
                add_input(builder, at(cells, x, step), at(cells, x + i - 1, step - 1));
        }
    free(cells.task);
}

void pattern_stencil_2d(struct pattern_size size, struct builder *builder)
{
    const size_t steps = root_of(size.tasks, 5);
    const struct plane shape = plane_for(size, steps);
    struct plane *cells = NEW(struct plane, steps);
    for (size_t step = 0; step < steps; step++)
        cells[step] = step == 0 ? shape : plane_new(shape.rows, shape.width);
    for (size_t front = 0; front < shape.rows + steps; front++)
        for (size_t step = 0; step < steps; step++)
            for (size_t y = front - step, x = 0; y < shape.rows && x < shape.width; x++) {
                const size_t task = add_task(builder, 2, 8, "cell_%zu_%zu_%zu", step, y, x);
                *place(cells[step], y, x) = task;
                if (step == 0)
                    continue;
                const struct plane old = cells[step - 1];
                add_input(builder, task, at(old, y, x));
                with_inputs(builder, task, at(old, y - 1, x), at(old, y + 1, x));
                with_inputs(builder, task, at(old, y, x - 1), at(old, y, x + 1));
            }
    for (size_t step = 0; step < steps; step++)
        free(cells[step].task);
    free(cells);
}

void pattern_halo(struct pattern_size size, struct builder *builder)
{
    const struct plane loads = plane_for(size, 3);
    for (size_t y = 0; y < loads.rows; y++)
        for (size_t x = 0; x < loads.width; x++) {
            for (size_t row = y; row <= y + 1 && row < loads.rows; row++)
                for (size_t column = x; column <= x + 1 && column < loads.width; column++)
                    if (at(loads, row, column) == NONE)
                        *place(loads, row, column) =
                            add_task(builder, 3, 64, "load_%zu_%zu", row, column);
            const size_t filter = add_task(builder, 6, 64, "filter_%zu_%zu", y, x);
            for (size_t i = 0; i < 9; i++)
                add_input(builder, filter, at(loads, y + i / 3 - 1, x + i % 3 - 1));
            add_input(builder, add_task(builder, 2, 0, "store_%zu_%zu", y, x), filter);
        }
    free(loads.task);
}

void pattern_table(struct pattern_size size, struct builder *builder)
{
    const struct plane cells = plane_for(size, 1);
    for (size_t y = 0; y < cells.rows; y++)
        for (size_t x = 0; x < cells.width; x++) {
            const size_t task = *place(cells, y, x) = add_task(builder, 1, 4, "cell_%zu_%zu", y, x);
            with_inputs(builder, task, at(cells, y - 1, x), at(cells, y, x - 1));
            add_input(builder, task, at(cells, y - 1, x - 1));
        }
    free(cells.task);
}

/* A block is combined as soon as its second half is done, as the recursive transform does. */
void pattern_fft(struct pattern_size size, struct builder *builder)
{
    size_t levels = 0;
    while ((levels + 2) << (levels + 1) <= size.tasks)
        levels++;
    size_t *value = NEW(size_t, (size_t)1 << levels);
    for (size_t end = 1; end <= (size_t)1 << levels; end++) {
        value[end - 1] = add_task(builder, 1, 16, "point_0_%zu", end - 1);
        for (size_t level = 1, half = 1; end % (2 * half) == 0; level++, half *= 2)
            for (size_t low = end - 2 * half; low < end - half; low++) {
                const size_t even = value[low];
                const size_t odd = value[low + half];
                for (size_t i = low; i < end; i += half)
                    value[i] = with_inputs(
                        builder, add_task(builder, 1, 16, "point_%zu_%zu", level, i), even, odd);
            }
    }
    free(value);
}

/* A row of the result at a time, with all of the second matrix in memory. */
void pattern_matmul(struct pattern_size size, struct builder *builder)
{
    size_t side = 1;
    while ((side + 1) * (side + 1) * (side + 3) <= size.tasks)
        side++;
    const struct plane a = plane_new(side, side);
    const struct plane b = plane_new(side, side);
    for (size_t i = 0; i < side; i++)
        for (size_t j = 0; j < side; j++)
            for (size_t k = 0, sum = NONE; k < side; k++) {
                if (j == 0)
                    *place(a, i, k) = add_task(builder, 1, 32, "a_%zu_%zu", i, k);
                if (i == 0)
                    *place(b, k, j) = add_task(builder, 1, 32, "b_%zu_%zu", k, j);
                const size_t task = add_task(builder, 5, 32, "gemm_%zu_%zu_%zu", i, j, k);
                add_input(builder, task, sum);
                sum = with_inputs(builder, task, at(a, i, k), at(b, k, j));
            }
    free(a.task);
    free(b.task);
}

/* Left-looking: a tile is loaded, gets all its updates and is solved, a column at a time. */
void pattern_cholesky(struct pattern_size size, struct builder *builder)
{
    size_t side = 1;
    while ((side + 1) * (side + 2) * (side + 6) / 6 <= size.tasks)
        side++;
    const struct plane factor = plane_new(side, side);
    for (size_t j = 0; j < side; j++)
        for (size_t i = j; i < side; i++) {
            size_t tile = add_task(builder, 1, 32, "load_%zu_%zu", i, j);
            for (size_t k = 0; k < j; k++) {
                const size_t update = add_task(builder, 6, 32, "update_%zu_%zu_%zu", i, j, k);
                add_input(builder, update, tile);
                tile = with_inputs(builder, update, at(factor, i, k),
                                   i == j ? NONE : at(factor, j, k));
            }
            *place(factor, i, j) = with_inputs(
                builder, add_task(builder, 3, 32, "solve_%zu_%zu", i, j), tile, at(factor, j, j));
        }
    free(factor.task);
}

/* Sizes from 16 to 76 that follow no simple trend. */
static double stage_size(size_t stage)
{
    return (double)(16 + stage * 37 % 61);
}

void pattern_training(struct pattern_size size, struct builder *builder)
{
    const struct plane sums = plane_for(size, 4);
    const struct plane forward = plane_new(1, sums.width);
    for (size_t batch = 0; batch < sums.rows; batch++) {
        for (size_t i = 0; i < sums.width; i++) {
            *place(forward, 0, i) =
                add_task(builder, 2, stage_size(i), "forward_%zu_%zu", batch, i);
            add_input(builder, at(forward, 0, i), at(forward, 0, i - 1));
        }
        for (size_t i = sums.width, error = NONE; i-- > 0;) {
            error = with_inputs(builder,
                                add_task(builder, 3, stage_size(i), "backward_%zu_%zu", batch, i),
                                error, at(forward, 0, i));
            const size_t gradient =
                with_inputs(builder, add_task(builder, 2, 12, "gradient_%zu_%zu", batch, i), error,
                            at(forward, 0, i - 1));
            *place(sums, batch, i) =
                with_inputs(builder, add_task(builder, 1, 12, "sum_%zu_%zu", batch, i), gradient,
                            at(sums, batch - 1, i));
        }
    }
    free(sums.task);
    free(forward.task);
}

void pattern_anomaly(struct pattern_size size, struct builder *builder)
{
    const struct plane totals = plane_for(size, 3);
    const size_t days = max_size(1, size.tasks / (3 * totals.width + 1));
    for (size_t day = 0; day < days; day++) {
        const size_t loads = builder->task_count;
        for (size_t year = 0; year < totals.width; year++)
            add_task(builder, 3, 64, "load_%zu_%zu", year, day);
        const size_t mean = add_task(builder, 2, 64, "mean_%zu", day);
        for (size_t year = 0; year < totals.width; year++) {
            add_input(builder, mean, loads + year);
            const size_t anomaly =
                with_inputs(builder, add_task(builder, 1, 64, "anomaly_%zu_%zu", year, day),
                            loads + year, mean);
            *place(totals, day, year) =
                with_inputs(builder, add_task(builder, 1, 1, "total_%zu_%zu", year, day), anomaly,
                            at(totals, day - 1, year));
        }
    }
    free(totals.task);
}

/* One task opens the array and one closes it: both are hubs. */
void pattern_rechunk(struct pattern_size size, struct builder *builder)
{
    const size_t chunks = size.tasks < 7 ? 1 : (size.tasks - 2) / 5;
    size_t *stores = NEW(size_t, chunks);
    const size_t open = add_task(builder, 1, 1, "open");
    for (size_t i = 0, tail = NONE; i < chunks; i++) {
        const size_t load =
            with_inputs(builder, add_task(builder, 8, 80, "load_%zu", i), open, NONE);
        const size_t head =
            with_inputs(builder, add_task(builder, 1, 30, "head_%zu", i), load, NONE);
        const size_t before = tail;
        tail = with_inputs(builder, add_task(builder, 1, 50, "tail_%zu", i), load, NONE);
        const size_t merge =
            with_inputs(builder, add_task(builder, 3, 80, "merge_%zu", i), before, head);
        stores[i] = with_inputs(builder, add_task(builder, 12, 0, "store_%zu", i), merge, NONE);
    }
    const size_t close = add_task(builder, 1, 0, "close");
    for (size_t i = 0; i < chunks; i++)
        add_input(builder, close, stores[i]);
    free(stores);
}

void pattern_pipeline(struct pattern_size size, struct builder *builder)
{
    const struct plane states = plane_for(size, 2);
    for (size_t frame = 0; frame < states.rows; frame++)
        for (size_t stage = 0, data = NONE; stage < states.width; stage++) {
            const size_t task = add_task(builder, (double)(1 + stage * 5 % 7), stage_size(stage),
                                         "stage_%zu_%zu", frame, stage);
            data = with_inputs(builder, task, data, at(states, frame - 1, stage));
            *place(states, frame, stage) = with_inputs(
                builder, add_task(builder, 1, 4, "state_%zu_%zu", frame, stage), data, NONE);
        }
    free(states.task);
}

/* The partial sums that wait form a stack; the top four are added up once they are of one level. */
void pattern_reduction(struct pattern_size size, struct builder *builder)
{
    const size_t count = size.tasks < 6 ? 1 : (size.tasks - 2) * 3 / 7;
    size_t waiting[64];
    size_t height = 0;
    size_t load = add_task(builder, 2, 4, "load_0");
    for (size_t i = 1; i <= count; i++) {
        const size_t before = load;
        load = add_task(builder, 2, 4, "load_%zu", i);
        waiting[height++] =
            with_inputs(builder, add_task(builder, 1, 4, "diff_%zu", i), before, load);
        for (size_t span = 4; i % span == 0; span *= 4) {
            const size_t sum = add_task(builder, 1, 4, "sum_%zu_%zu", i - span + 1, i);
            for (size_t k = 0; k < 4; k++)
                add_input(builder, sum, waiting[--height]);
            waiting[height++] = sum;
        }
    }
    const size_t total = add_task(builder, 1, 0, "total");
    while (height > 0)
        add_input(builder, total, waiting[--height]);
}
