#include "support/runs.h"

#include "base/phrase.h"
#include "base/random.h"
#include "graph/builder.h"
#include "graph/short_names.h"

#include <inttypes.h>

#define MB 1e6

/* A task that reads up to two others; NONE is no task. */
static size_t add(struct builder *builder, struct phrase name, double milliseconds, double size,
                  size_t first, size_t second)
{
    const size_t task = builder_add_task(builder, name.text, NULL, milliseconds / 1000, size);
    if (first != NONE)
        builder_add_edge(builder, first, task, builder->tasks[first].size);
    if (second != NONE)
        builder_add_edge(builder, second, task, builder->tasks[second].size);
    return task;
}

/* As dask names a chunk: a word, a token that depends on the word, and two indices. */
static struct phrase chunk(const char *word, size_t row, size_t column)
{
    struct random random = {0};
    for (const char *at = word; *at; at++)
        random.state = random_next(&random) + (unsigned char)*at;
    const uint64_t token = random_next(&random);
    return phrase_of("('%s-%016" PRIx64 "%016" PRIx64 "', %zu, %zu)", word, token, ~token * 31, row,
                     column);
}

static void make_stores(struct builder *builder, size_t tasks)
{
    const size_t chunks = max_size(tasks / 8, 2);
    for (size_t i = 0; i < chunks; i++) {
        const size_t wind = add(builder, chunk("open-wind", i, 0), 250, 80 * MB, NONE, NONE);
        const size_t rain = add(builder, chunk("open-rain", i, 0), 250, 80 * MB, NONE, NONE);
        const size_t sum = add(builder, chunk("add", i, 0), 40, 80 * MB, wind, rain);
        add(builder, chunk("store-sum", i, 0), 250, 0, sum, NONE);
        const size_t ratio = add(builder, chunk("divide", i, 0), 40, 80 * MB, wind, rain);
        add(builder, chunk("store-ratio", i, 0), 250, 0, ratio, NONE);
    }
    for (size_t variable = 0; variable < 2; variable++)
        for (size_t i = 0; i < chunks; i++)
            add(builder, chunk(variable ? "store-rain" : "store-wind", i, 0), 250, 0,
                6 * i + variable, NONE);
}

static void make_calibration(struct builder *builder, size_t tasks)
{
    static const char *const nodes[] = {"norm/LayerNorm",  "attn/qkv/MatMul", "attn/Softmax",
                                        "attn/out/MatMul", "attn/Add",        "ffn/up/MatMul",
                                        "ffn/Gelu",        "ffn/down/MatMul", "ffn/Add"};
    const size_t count = max_size(tasks / 5, 2 * COUNT_OF(nodes));
    for (size_t i = 0; i < count; i++) {
        const size_t place = i % COUNT_OF(nodes);
        add(builder, phrase_of("/encoder/blocks.%zu/%s", i / COUNT_OF(nodes), nodes[place]), 4,
            place == 5 || place == 6 ? 96 * MB : 24 * MB, i > 0 ? i - 1 : NONE,
            place == 8 ? i - 4 : NONE);
    }
    for (size_t i = 0; i < 2 * count; i++) {
        const struct phrase name =
            phrase_of("/encoder/blocks.%zu/%s_output_0_Reduce%s", i / 2 / COUNT_OF(nodes),
                      nodes[i / 2 % COUNT_OF(nodes)], i % 2 ? "Max" : "Min");
        const size_t bound = add(builder, name, 1, 4, i / 2, NONE);
        add(builder, phrase_of("%s_Reshape", name.text), 0.01, 4, bound, NONE);
    }
}

static void make_running_sum(struct builder *builder, size_t tasks)
{
    const size_t rows = max_size(tasks / 8, 3);
    for (size_t i = 0; i < rows; i++) {
        const size_t sample = add(builder, chunk("sample", i, 0), 1, 0.1 * MB, NONE, NONE);
        const size_t outer = add(builder, chunk("outer", i, 0), 200, 500 * MB, sample, NONE);
        add(builder, chunk("cumsum", i, 0), 200, 500 * MB, outer, i > 0 ? 3 * i - 1 : NONE);
    }
    for (size_t i = 0; i < rows; i++) {
        const size_t row = add(builder, chunk("getitem", i, 0), 1, 500 * MB, 3 * i + 2, NONE);
        const size_t target = add(builder, chunk("target", i, 0), 1, 0.1 * MB, 3 * i, NONE);
        const size_t solved = add(builder, chunk("solve", i, 0), 1500, 0.1 * MB, row, target);
        const size_t fitted = add(builder, chunk("predict", i, 0), 1, 0.1 * MB, solved, 3 * i);
        add(builder, chunk("sum", i, 0), 1, 8, fitted, NONE);
    }
}

static void make_gradients(struct builder *builder, size_t tasks)
{
    const size_t count = max_size(tasks / 4, 4);
    for (size_t i = 0; i < count; i++)
        add(builder, phrase_of("custom-call.%zu.forward_block_%zu", i, i / 4), 4,
            (i % 4 == 1 ? 400 : 100) * MB, i > 0 ? i - 1 : NONE, NONE);
    for (size_t i = count; i < 2 * count; i++)
        add(builder, phrase_of("custom-call.%zu.dgrad_block_%zu", i, (2 * count - 1 - i) / 4), 4,
            (i % 4 == 2 ? 400 : 100) * MB, i - 1, NONE);
    for (size_t i = 0; i < count; i++) {
        const size_t number = builder->task_count;
        const size_t gradient =
            add(builder, phrase_of("custom-call.%zu.wgrad_block_%zu", number, (count - 1 - i) / 4),
                4, 50 * MB, count + i, count - 1 - i);
        add(builder, phrase_of("all-reduce.%zu", number + 1), 2, 0, gradient, NONE);
    }
}

/* A task of a layer that makes one item, and reads up to two. Returns that item. */
static size_t add_pass(struct builder *builder, const char *pass, size_t layer, const char *kind,
                       double size, size_t first, size_t second)
{
    const struct phrase where = phrase_of("layers.%zu", layer);
    const size_t task = add(builder, phrase_of("%s.%s_%zu", where.text, pass, builder->task_count),
                            3, 0, NONE, NONE);
    builder_detail_task(builder, task, *pass == 'b' ? MB : 0, pass, where.text);
    if (first != NONE)
        builder_add_reading(builder, first, task);
    if (second != NONE)
        builder_add_reading(builder, second, task);
    return builder_add_node(
        builder, (struct node_facts){.name = phrase_of("%s.%s_%zu", where.text, kind, task).text,
                                     .kind = kind,
                                     .where = where.text,
                                     .size = size,
                                     .producer = task});
}

static void make_optimizer(struct builder *builder, size_t tasks)
{
    const size_t layers = max_size(tasks / 4, 3);
    builder->free_rule = FREE_AT_END;
    for (size_t i = 0; i < layers; i++)
        builder_add_node(builder,
                         (struct node_facts){.name = phrase_of("layers.%zu.weight", i).text,
                                             .kind = "parameter",
                                             .size = 16 * MB,
                                             .producer = NONE,
                                             .keep = true});
    size_t flow = NONE;
    for (size_t i = 0; i < layers; i++)
        flow = add_pass(builder, "forward", i, "activation", 4 * MB, flow, i);
    for (size_t i = layers; i-- > 0;) {
        flow = add_pass(builder, "backward", i, "temporary", 4 * MB, flow, i);
        add_pass(builder, "backward", i, "gradient", 16 * MB, flow, layers + i);
    }
    for (size_t i = 0; i < layers; i++)
        add_pass(builder, "optimizer", i, "temporary", 0, 4 * layers - 1 - 2 * i, i);
}

#define GRID_HEIGHT 6

/* A cell of the grid and its neighbours. */
static size_t list_around(size_t cell, size_t cell_count, size_t around[5])
{
    size_t count = 0;
    around[count++] = cell;
    if (cell % GRID_HEIGHT > 0)
        around[count++] = cell - 1;
    if ((cell + 1) % GRID_HEIGHT > 0)
        around[count++] = cell + 1;
    if (cell >= GRID_HEIGHT)
        around[count++] = cell - GRID_HEIGHT;
    if (cell + GRID_HEIGHT < cell_count)
        around[count++] = cell + GRID_HEIGHT;
    return count;
}

/* Four stripes take turns to load a column. A chunk is blurred as soon as it can be. */
static void make_stencil(struct builder *builder, size_t tasks)
{
    const size_t stripe = max_size(tasks / 8 / GRID_HEIGHT, 3) * GRID_HEIGHT;
    const size_t cells = 4 * stripe;
    size_t *load_of = NEW(size_t, cells);
    size_t *loaded = NEW(size_t, cells); /* of a cell: how many of those around it */
    for (size_t turn = 0; turn < cells; turn++) {
        const size_t column = turn / GRID_HEIGHT;
        const size_t cell = column % 4 * stripe + column / 4 * GRID_HEIGHT + turn % GRID_HEIGHT;
        load_of[cell] =
            add(builder, chunk("load", cell / GRID_HEIGHT, cell % GRID_HEIGHT), 2, MB, NONE, NONE);
        size_t readers[5];
        for (size_t i = list_around(cell, cells, readers); i-- > 0;) {
            size_t inputs[5];
            const size_t count = list_around(readers[i], cells, inputs);
            if (++loaded[readers[i]] < count)
                continue;
            const struct phrase name =
                chunk("blur", readers[i] / GRID_HEIGHT, readers[i] % GRID_HEIGHT);
            const size_t blur = add(builder, name, 2, 0, NONE, NONE);
            for (size_t k = 0; k < count; k++)
                builder_add_edge(builder, load_of[inputs[k]], blur, MB);
        }
    }
    free(loaded);
    free(load_of);
}

static const struct {
    const char *name;
    void (*make)(struct builder *builder, size_t tasks);
} runs[RUN_COUNT] = {{"stores", make_stores},           {"calibration", make_calibration},
                     {"running-sum", make_running_sum}, {"gradients", make_gradients},
                     {"optimizer", make_optimizer},     {"stencil", make_stencil}};

const char *run_name(enum poor_run run)
{
    return runs[run].name;
}

struct graph *run_graph(enum poor_run run, size_t tasks)
{
    struct builder builder = {.time_unit = UNIT_SECONDS, .size_unit = UNIT_BYTES};
    struct error error;
    runs[run].make(&builder, tasks);
    struct graph *graph = builder_finish(&builder, &error);
    if (!graph)
        abort();
    graph_shorten_labels(graph);
    return graph;
}
