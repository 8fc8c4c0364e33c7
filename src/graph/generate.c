#include "graph/generate.h"

#include "graph/dissection.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* What a file may hold, so that whatever is generated can be read back. */
#define MOST_TASKS 2000000
#define MOST_EDGES 5000000
#define MOST_WEIGHT 1000000000000000

static void add_tasks(struct builder *builder, size_t count)
{
    for (size_t task = 0; task < count; task++)
        builder_add_task(builder, NULL, NULL, 0, 0);
}

/* The sizes of groups that get one member each, and the other members at random. */
static size_t *deal(struct random *random, size_t members, size_t groups)
{
    size_t *size = alloc_indices(groups, 1);
    for (size_t member = groups; member < members; member++)
        size[random_below(random, groups)]++;
    return size;
}

/* Chains are lettered like the columns of a spreadsheet: a1, b1, ... z1, aa1. */
static size_t add_chain_task(struct builder *builder, size_t chain, size_t place)
{
    char letters[16] = "";
    char *first = letters + sizeof letters - 1;
    for (size_t rest = chain + 1; rest > 0; rest = (rest - 1) / 26)
        *--first = (char)('a' + (rest - 1) % 26);
    char name[40];
    snprintf(name, sizeof name, "%s%zu", first, place + 1);
    return builder_add_task(builder, name, NULL, 0, 0);
}

static void draw_chains(const struct recipe *recipe, struct random *random, struct builder *builder)
{
    const bool has_sink = recipe->generator->ends == 2;
    size_t *length = deal(random, recipe->tasks - recipe->generator->ends, recipe->chains);
    const size_t root = builder_add_task(builder, "s", NULL, 0, 0);
    for (size_t chain = 0; chain < recipe->chains; chain++) {
        size_t last = root;
        for (size_t place = 0; place < length[chain]; place++) {
            const size_t task = add_chain_task(builder, chain, place);
            builder_add_edge(builder, last, task, 0);
            last = task;
        }
        if (has_sink)
            builder_add_edge(builder, last, recipe->tasks - 1, 0);
    }
    if (has_sink)
        builder_add_task(builder, "t", NULL, 0, 0);
    free(length);
}

static void draw_out_tree(const struct recipe *recipe, struct random *random,
                          struct builder *builder)
{
    add_tasks(builder, recipe->tasks);
    for (size_t task = 1; task < recipe->tasks; task++)
        builder_add_edge(builder, random_below(random, task), task, 0);
}

static void draw_in_tree(const struct recipe *recipe, struct random *random,
                         struct builder *builder)
{
    add_tasks(builder, recipe->tasks);
    for (size_t task = 0; task + 1 < recipe->tasks; task++)
        builder_add_edge(builder, task, task + 1 + random_below(random, recipe->tasks - task - 1),
                         0);
}

/* The tasks from `first` on that are still to be placed between two placed ones. */
struct unplaced {
    size_t from;
    size_t to;
    size_t first;
    size_t count;
};

static void draw_series_parallel(const struct recipe *recipe, struct random *random,
                                 struct builder *builder)
{
    add_tasks(builder, recipe->tasks);
    if (recipe->tasks == 1)
        return;
    struct unplaced *gaps = NEW(struct unplaced, recipe->tasks);
    size_t open = 0;
    gaps[open++] = (struct unplaced){0, recipe->tasks - 1, 1, recipe->tasks - 2};
    while (open > 0) {
        const struct unplaced gap = gaps[--open];
        if (gap.count == 0) {
            builder_add_edge(builder, gap.from, gap.to, 0);
        } else if (gap.count > 1 && random_below(random, 100) < recipe->parallelism) {
            const size_t left = 1 + random_below(random, gap.count - 1);
            gaps[open++] = (struct unplaced){gap.from, gap.to, gap.first + left, gap.count - left};
            gaps[open++] = (struct unplaced){gap.from, gap.to, gap.first, left};
        } else {
            const size_t before = random_below(random, gap.count);
            const size_t middle = gap.first + before;
            gaps[open++] = (struct unplaced){middle, gap.to, middle + 1, gap.count - before - 1};
            gaps[open++] = (struct unplaced){gap.from, middle, gap.first, before};
        }
    }
    free(gaps);
}

static double power(double base, size_t exponent)
{
    double product = 1;
    while (exponent-- > 0)
        product *= base;
    return product;
}

/* count^(percent / 100), rounded. By bisection, as pow differs from one C library to the next. */
static size_t percent_power(size_t count, size_t percent)
{
    double low = 1;
    double high = 2;
    for (int round = 0; round < 50; round++) {
        const double middle = (low + high) / 2;
        if (power(middle, 100) <= (double)count)
            low = middle;
        else
            high = middle;
    }
    return (size_t)llround(power(low, percent));
}

struct layer {
    size_t first;
    size_t count;
};

static size_t pick_from(struct random *random, struct layer layer)
{
    return layer.first + random_below(random, layer.count);
}

/* Each task of `layer` reads from the layer above it. If that one is wide, half of them also read
 * from anywhere in the two layers above. No task above is left without a successor. */
static void join_layers(struct random *random, struct layer two_above, struct layer above,
                        struct layer layer, struct builder *builder)
{
    const struct layer both = {above.first - two_above.count, two_above.count + above.count};
    bool *feeds = NEW(bool, both.count);
    for (size_t task = layer.first; task < layer.first + layer.count; task++) {
        const size_t first = pick_from(random, above);
        const bool twice = above.count > 1 && random_below(random, 2) == 0;
        const size_t second = twice ? pick_from(random, both) : first;
        builder_add_edge(builder, first, task, 0);
        if (second != first)
            builder_add_edge(builder, second, task, 0);
        feeds[first - both.first] = feeds[second - both.first] = true;
    }
    for (size_t task = above.first; task < layer.first; task++)
        if (!feeds[task - both.first])
            builder_add_edge(builder, task, pick_from(random, layer), 0);
    free(feeds);
}

static void draw_layers(const struct recipe *recipe, struct random *random, struct builder *builder)
{
    add_tasks(builder, recipe->tasks);
    if (recipe->tasks == 1)
        return;
    const size_t inner = recipe->tasks - 2;
    const size_t layers = inner > 0 ? percent_power(inner, 100 - recipe->parallelism) : 0;
    size_t *width = deal(random, inner, layers);
    struct layer two_above = {0, 0};
    struct layer above = {0, 1};
    for (size_t depth = 0; depth <= layers; depth++) {
        const struct layer layer = {above.first + above.count, depth < layers ? width[depth] : 1};
        join_layers(random, two_above, above, layer, builder);
        two_above = above;
        above = layer;
    }
    free(width);
}

static void draw_assembly_tree(const struct recipe *recipe, struct random *random,
                               struct builder *builder)
{
    dissection_draw(recipe->tasks, random, builder);
}

const struct generator generators[] = {
    {"kchain", "a root that feeds k chains", TAKES_CHAINS | TAKES_WEIGHTS, 1, draw_chains, NULL},
    {"pumpkin", "k chains between a root and a sink", TAKES_CHAINS | TAKES_WEIGHTS, 2, draw_chains,
     NULL},
    {"intree", "a tree whose data flows to the root", TAKES_WEIGHTS, 0, draw_in_tree, NULL},
    {"outtree", "a tree whose data flows to the leaves", TAKES_WEIGHTS, 0, draw_out_tree, NULL},
    {"sp", "a series-parallel graph of nested forks and joins", TAKES_PARALLELISM | TAKES_WEIGHTS,
     0, draw_series_parallel, NULL},
    {"dag", "a general graph, in layers", TAKES_PARALLELISM | TAKES_WEIGHTS, 0, draw_layers, NULL},
    {"qr", "the assembly tree of a sparse QR, in flop and bytes", 0, 0, draw_assembly_tree, NULL},
    {"stencil", "time steps on a line of cells", TAKES_WIDTH, 0, NULL, pattern_stencil},
    {"stencil2d", "time steps on a strip of cells", TAKES_WIDTH, 0, NULL, pattern_stencil_2d},
    {"halo", "a filter that reads the chunks around each chunk", TAKES_WIDTH, 0, NULL,
     pattern_halo},
    {"table", "a dynamic-programming table", TAKES_WIDTH, 0, NULL, pattern_table},
    {"fft", "the butterflies of a Fourier transform", 0, 0, NULL, pattern_fft},
    {"matmul", "a product of tiled matrices", 0, 0, NULL, pattern_matmul},
    {"cholesky", "a tiled Cholesky factorization", 0, 0, NULL, pattern_cholesky},
    {"training", "batches through a network, with summed gradients", TAKES_WIDTH, 0, NULL,
     pattern_training},
    {"anomaly", "each day of each year, less the mean of that day", TAKES_WIDTH, 0, NULL,
     pattern_anomaly},
    {"rechunk", "an array cut into shifted chunks, between two hubs", 0, 0, NULL, pattern_rechunk},
    {"pipeline", "frames through stages that keep a state", TAKES_WIDTH, 0, NULL, pattern_pipeline},
    {"reduction", "differences of neighbours, summed in a tree", 0, 0, NULL, pattern_reduction},
};
const size_t generator_count = COUNT_OF(generators);

const struct generator *generator_find(const char *name)
{
    for (size_t i = 0; i < generator_count; i++)
        if (strcmp(generators[i].name, name) == 0)
            return &generators[i];
    return NULL;
}

struct recipe recipe_for(const struct generator *generator)
{
    return (struct recipe){.generator = generator,
                           .tasks = 256,
                           .chains = 5,
                           .parallelism = 30,
                           .max_time = 10,
                           .max_size = 10,
                           .model = MODEL_WSC,
                           .seed = 1};
}

static bool check_range(const char *what, uint64_t value, uint64_t least, uint64_t most,
                        struct error *error)
{
    if (value >= least && value <= most)
        return true;
    return FAIL(error, "%s must be from %" PRIu64 " to %" PRIu64 ", not %" PRIu64, what, least,
                most, value);
}

static bool check_chains(const struct recipe *recipe, struct error *error)
{
    const size_t ends = recipe->generator->ends;
    if (!check_range("the number of chains (-k)", recipe->chains, 1, MOST_TASKS - ends, error))
        return false;
    if (recipe->tasks >= recipe->chains + ends)
        return true;
    return FAIL(error,
                "a %s with %zu chain%s needs at least %zu tasks, not %zu: raise -n or lower -k",
                recipe->generator->name, recipe->chains, plural(recipe->chains),
                recipe->chains + ends, recipe->tasks);
}

bool recipe_check(const struct recipe *recipe, struct error *error)
{
    return check_range("the number of tasks (-n)", recipe->tasks, 1, MOST_TASKS, error) &&
           check_range("the parallelism, in percent,", recipe->parallelism, 0, 100, error) &&
           check_range("the largest time", recipe->max_time, 1, MOST_WEIGHT, error) &&
           check_range("the largest size", recipe->max_size, 1, MOST_WEIGHT, error) &&
           (!(recipe->generator->takes & TAKES_CHAINS) || check_chains(recipe, error));
}

void recipe_describe(const struct recipe *recipe, struct text *text)
{
    const unsigned takes = recipe->generator->takes;
    text_printf(text, "cutwalk generate %s -n %zu", recipe->generator->name, recipe->tasks);
    if (takes & TAKES_CHAINS)
        text_printf(text, " -k %zu", recipe->chains);
    if (takes & TAKES_PARALLELISM)
        text_printf(text, " --parallelism %zu", recipe->parallelism);
    if (takes & TAKES_WEIGHTS)
        text_printf(text, " --max-time %zu --max-size %zu", recipe->max_time, recipe->max_size);
    if (takes & TAKES_WIDTH && recipe->width > 0)
        text_printf(text, " --width %zu", recipe->width);
    text_printf(text, " -m %s", model_key(recipe->model));
    if (recipe->generator->draw)
        text_printf(text, " --seed %" PRIu64, recipe->seed);
}

static double draw_weight(struct random *random, size_t most)
{
    return (double)(1 + random_below(random, most));
}

/* The sizes of the other model are those that reading the graph from a file would give. */
static void draw_weights(const struct recipe *recipe, struct builder *builder)
{
    struct random times = random_stream(recipe->seed, 1);
    struct random sizes = random_stream(recipe->seed, 2);
    const bool on_tasks = recipe->model == MODEL_WSC;
    for (size_t task = 0; task < builder->task_count; task++) {
        builder->tasks[task].time = draw_weight(&times, recipe->max_time);
        builder->tasks[task].size = on_tasks ? draw_weight(&sizes, recipe->max_size) : 0;
    }
    for (size_t e = 0; e < builder->edge_count; e++) {
        struct edge *edge = &builder->edges[e];
        struct draft_task *producer = &builder->tasks[edge->from];
        edge->size = on_tasks ? producer->size : draw_weight(&sizes, recipe->max_size);
        producer->size = fmax(producer->size, edge->size);
    }
}

struct graph *generate(const struct recipe *recipe, struct error *error)
{
    if (!recipe_check(recipe, error))
        return NULL;
    struct builder builder = {.default_model = recipe->model, .recorded = !recipe->generator->draw};
    struct random structure = random_stream(recipe->seed, 0);
    if (recipe->generator->draw)
        recipe->generator->draw(recipe, &structure, &builder);
    else
        recipe->generator->program((struct pattern_size){recipe->tasks, recipe->width}, &builder);
    if (recipe->generator->takes & TAKES_WEIGHTS)
        draw_weights(recipe, &builder);
    struct graph *graph = builder_finish(&builder, error);
    if (!graph || graph->edge_count <= MOST_EDGES)
        return graph;
    error_set(error, "this %s would have %zu edges, and a file may have %d: lower -n",
              recipe->generator->name, graph->edge_count, MOST_EDGES);
    graph_free(graph);
    return NULL;
}
