#include "support/graphs.h"

#include "base/sort.h"
#include "support/test.h"

#include <string.h>

static void link_chains(struct random *random, struct builder *builder, size_t tasks, bool pumpkin,
                        size_t most_chains)
{
    const size_t inner = pumpkin && tasks > 2 ? tasks - 2 : tasks - 1;
    if (inner == 0)
        return;
    const size_t count = 1 + random_below(random, min_size(inner, most_chains));
    size_t *end = NEW(size_t, count);
    for (size_t task = 1; task <= inner; task++) {
        const size_t chain = task <= count ? task - 1 : random_below(random, count);
        builder_add_edge(builder, end[chain], task, 0);
        end[chain] = task;
    }
    if (inner == tasks - 2) {
        for (size_t chain = 0; chain < count; chain++)
            builder_add_edge(builder, end[chain], tasks - 1, 0);
        if (random_below(random, 6) == 0)
            builder_add_edge(builder, 0, tasks - 1, 0);
    }
    free(end);
}

static void link_tree(struct random *random, struct builder *builder, size_t tasks, bool inward)
{
    const bool forest = random_below(random, 4) == 0;
    for (size_t task = 1; task < tasks; task++) {
        const size_t parent = random_below(random, task);
        if (!forest || random_below(random, 4) > 0)
            builder_add_edge(builder, inward ? task : parent, inward ? parent : task, 0);
    }
}

/* Each new task splits an edge, or forms a path beside one. */
static void link_series_parallel(struct random *random, struct builder *builder, size_t tasks)
{
    if (tasks > 1)
        builder_add_edge(builder, 0, 1, 0);
    for (size_t task = 2; task < tasks; task++) {
        const size_t pick = random_below(random, builder->edge_count);
        const struct edge edge = builder->edges[pick];
        if (random_below(random, 2))
            builder->edges[pick].to = task;
        else
            builder_add_edge(builder, edge.from, task, 0);
        builder_add_edge(builder, task, edge.to, 0);
    }
}

static void link_dag(struct random *random, struct builder *builder, size_t tasks)
{
    const size_t reach = 2 + random_below(random, tasks);
    const size_t most = 2 + random_below(random, 3);
    for (size_t task = 1; task < tasks; task++)
        for (size_t edges = random_below(random, most + 1); edges > 0; edges--)
            builder_add_edge(builder, task - 1 - random_below(random, min_size(task, reach)), task,
                             0);
}

static double random_weight(struct random *random, size_t largest, bool zeros)
{
    return zeros && random_below(random, 3) == 0 ? 0 : (double)(1 + random_below(random, largest));
}

static void weigh_and_shuffle(struct random *random, struct builder *builder, size_t tasks)
{
    static const size_t ranges[] = {1, 3, 10, 10, 100};
    const size_t longest = ranges[random_below(random, COUNT_OF(ranges))];
    const size_t largest = ranges[random_below(random, COUNT_OF(ranges))];
    const bool zero_times = random_below(random, 4) == 0;
    const bool zero_sizes = random_below(random, 4) == 0;
    const bool controls = random_below(random, 6) == 0;
    for (size_t task = 0; task < tasks; task++) {
        const double time = random_weight(random, longest, zero_times);
        builder_add_task(builder, NULL, NULL, time, random_weight(random, largest, zero_sizes));
    }
    if (builder->edge_count > 0 && random_below(random, 8) == 0) {
        const struct edge again = builder->edges[random_below(random, builder->edge_count)];
        builder_add_edge(builder, again.from, again.to, 0);
    }
    size_t *number = indices_up_to(tasks);
    random_shuffle(random, number, tasks);
    for (size_t e = 0; e < builder->edge_count; e++) {
        struct edge *edge = &builder->edges[e];
        const bool control = controls && random_below(random, 4) == 0;
        const double size = control ? 0 : random_weight(random, largest, zero_sizes);
        *edge = (struct edge){number[edge->from], number[edge->to], size, control};
    }
    free(number);
}

static struct graph *finish(struct builder *builder)
{
    struct error error;
    struct graph *graph = builder_finish(builder, &error);
    if (!graph)
        FAIL_TEST("%s", error.message);
    return graph;
}

struct graph *random_graph(struct random *random, enum shape shape, size_t tasks)
{
    struct builder builder = {0};
    if (shape <= SHAPE_PUMPKIN)
        link_chains(random, &builder, tasks, shape == SHAPE_PUMPKIN, shape == SHAPE_CHAIN ? 1 : 6);
    else if (shape <= SHAPE_OUT_TREE)
        link_tree(random, &builder, tasks, shape == SHAPE_IN_TREE);
    else if (shape == SHAPE_SERIES_PARALLEL)
        link_series_parallel(random, &builder, tasks);
    else
        link_dag(random, &builder, tasks);
    weigh_and_shuffle(random, &builder, tasks);
    return finish(&builder);
}

/* Hands a task's data to its successors: as one node for all, as one for each, or as a few nodes
 * that each go to some of them. */
static void add_outputs(struct random *random, struct builder *builder, const struct graph *plain,
                        size_t task, size_t style, bool keeps)
{
    const size_t successors = lists_count(plain->successors, task);
    const size_t outputs = style == 0   ? successors > 0
                           : style == 1 ? successors
                                        : random_below(random, 4);
    for (size_t i = 0; i < outputs; i++) {
        const size_t node = builder_add_node(
            builder, (struct node_facts){.size = style == 0 ? plain->size[task]
                                                            : (double)random_below(random, 12),
                                         .producer = task,
                                         .keep = keeps && random_below(random, 5) == 0});
        for (size_t k = 0; k < successors; k++)
            if (style == 0 || (style == 1 ? k == i : random_below(random, 3) > 0))
                builder_add_reading(builder, node, lists_at(plain->successors, task)[k]);
    }
}

struct graph *random_wide_graph(struct random *random, enum shape shape, size_t tasks)
{
    struct graph *plain = random_graph(random, shape, tasks);
    struct builder builder = builder_from(plain);
    builder.free_rule = random_below(random, 2) ? FREE_AT_END : FREE_AT_START;
    const size_t style = random_below(random, 5); /* 4 leaves the sizes on tasks and edges */
    const bool scratch = random_below(random, 2);
    const bool keeps = random_below(random, 2);
    for (size_t task = 0; task < tasks; task++) {
        if (scratch)
            builder_detail_task(&builder, task, random_weight(random, 15, true), NULL, NULL);
        if (style < 4)
            add_outputs(random, &builder, plain, task, style, keeps);
    }
    for (size_t ends = style < 4 ? random_below(random, 5) : 0; ends > 0; ends--) {
        const bool input = random_below(random, 3) > 0;
        const double size = random_weight(random, 20, false);
        const size_t producer = input ? NONE : random_below(random, tasks);
        const bool keep = keeps && random_below(random, 3) == 0;
        const size_t node = builder_add_node(
            &builder, (struct node_facts){.size = size, .producer = producer, .keep = keep});
        for (size_t i = input ? 1 + random_below(random, 3) : 0; i > 0; i--)
            builder_add_reading(&builder, node, random_below(random, tasks));
    }
    graph_free(plain);
    return finish(&builder);
}

size_t *random_order(struct random *random, const struct graph *graph)
{
    size_t *order = NEW(size_t, graph->task_count);
    size_t *waiting = NEW(size_t, graph->task_count);
    size_t ready_end = 0;
    for (size_t task = 0; task < graph->task_count; task++) {
        waiting[task] = lists_count(graph->predecessors, task);
        if (waiting[task] == 0)
            order[ready_end++] = task;
    }
    for (size_t step = 0; step < graph->task_count; step++) {
        const size_t pick = step + random_below(random, ready_end - step);
        const size_t task = order[pick];
        order[pick] = order[step];
        order[step] = task;
        FOR_EACH (successor, graph->successors, task)
            if (--waiting[successor] == 0)
                order[ready_end++] = successor;
    }
    free(waiting);
    return order;
}

static size_t drafted_task(const struct builder *builder, const char *name)
{
    for (size_t task = 0; task < builder->task_count; task++)
        if (strcmp(builder->strings.data + builder->tasks[task].name_at, name) == 0)
            return task;
    FAIL_TEST("no task is named %s", name);
}

static size_t drafted_node(const struct builder *builder, const char *name)
{
    for (size_t node = 0; node < builder->node_count; node++)
        if (strcmp(builder->strings.data + builder->nodes[node].name_at, name) == 0)
            return node;
    return NONE;
}

static void add_word(struct builder *builder, char *word)
{
    char *equals = strchr(word, '=');
    if (strcmp(word, "free=end") == 0) {
        builder->free_rule = FREE_AT_END;
        return;
    }
    if (equals) {
        *equals = '\0';
        const double size = strtod(equals + 1, &equals);
        builder_add_node(builder,
                         (struct node_facts){
                             .name = word, .size = size, .producer = NONE, .keep = *equals == '!'});
        return;
    }
    char *numbers = strchr(word, ':');
    if (numbers)
        *numbers++ = '\0';
    char *arrow = strpbrk(word, ">~");
    if (!arrow) {
        REQUIRE(numbers);
        const double time = strtod(numbers, &numbers);
        const double size = *numbers ? strtod(numbers + 1, &numbers) : 0;
        const size_t task = builder_add_task(builder, word, NULL, time, size);
        builder_detail_task(builder, task, *numbers ? strtod(numbers + 1, NULL) : 0, NULL, NULL);
        return;
    }
    if (!builder->tasks)
        FAIL_TEST("%s comes before any task", word);
    const bool control = *arrow == '~';
    *arrow = '\0';
    if (drafted_node(builder, word) != NONE) {
        builder_add_reading(builder, drafted_node(builder, word), drafted_task(builder, arrow + 1));
        return;
    }
    const size_t from = drafted_task(builder, word);
    if (builder->nodes && drafted_node(builder, arrow + 1) != NONE) {
        builder->nodes[drafted_node(builder, arrow + 1)].producer = from;
        return;
    }
    const size_t to = drafted_task(builder, arrow + 1);
    if (control)
        builder_add_control_edge(builder, from, to);
    else
        builder_add_edge(builder, from, to,
                         numbers ? strtod(numbers, NULL) : builder->tasks[from].size);
}

struct graph *graph_of(const char *words)
{
    struct builder builder = {0};
    char *copy = alloc_string(words);
    char *rest;
    for (char *word = strtok_r(copy, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        add_word(&builder, word);
    free(copy);
    return finish(&builder);
}

size_t task_named(const struct graph *graph, const char *name)
{
    for (size_t task = 0; task < graph->task_count; task++)
        if (strcmp(graph_name(graph, task), name) == 0)
            return task;
    FAIL_TEST("no task is named %s", name);
}

size_t *order_of(const struct graph *graph, const char *names)
{
    size_t *order = NEW(size_t, graph->task_count);
    size_t count = 0;
    char *copy = alloc_string(names);
    char *rest;
    for (char *name = strtok_r(copy, " ", &rest); name; name = strtok_r(NULL, " ", &rest)) {
        REQUIRE(count < graph->task_count);
        order[count++] = task_named(graph, name);
    }
    free(copy);
    return order;
}

void random_shuffle(struct random *random, size_t *values, size_t count)
{
    for (; count > 1; count--) {
        const size_t pick = random_below(random, count);
        const size_t last = values[count - 1];
        values[count - 1] = values[pick];
        values[pick] = last;
    }
}
