#include "graph/builder.h"

#include "base/heap.h"
#include "base/sum.h"
#include "graph/shape.h"

#include <math.h>
#include <string.h>

size_t builder_add_task(struct builder *builder, const char *name, const char *label, double time,
                        double size)
{
    struct text *strings = &builder->strings;
    struct draft_task task = {time, size, strings->length, strings->length};
    if (name)
        text_add(strings, name);
    else
        text_printf(strings, "t%zu", builder->task_count);
    text_add_bytes(strings, "", 1);

    if (label || name) {
        const size_t label_at = strings->length;
        const char *shown = label ? label : name;
        text_add_printable(strings, *shown ? shown : "\"\"");
        text_add_bytes(strings, "", 1);
        if (strcmp(strings->data + task.name_at, strings->data + label_at) == 0)
            strings->length = label_at;
        else
            task.label_at = label_at;
    }
    RESERVE(builder->tasks, builder->task_capacity, builder->task_count + 1);
    builder->tasks[builder->task_count] = task;
    return builder->task_count++;
}

static void add_edge(struct builder *builder, struct edge edge)
{
    RESERVE(builder->edges, builder->edge_capacity, builder->edge_count + 1);
    builder->edges[builder->edge_count++] = edge;
}

void builder_add_edge(struct builder *builder, size_t from, size_t to, double size)
{
    add_edge(builder, (struct edge){from, to, size, false});
}

void builder_add_control_edge(struct builder *builder, size_t from, size_t to)
{
    add_edge(builder, (struct edge){from, to, 0, true});
}

struct builder builder_from(const struct graph *graph)
{
    struct builder builder = {.default_model = graph->default_model,
                              .time_unit = graph->time_unit,
                              .size_unit = graph->size_unit};
    for (size_t task = 0; task < graph->task_count; task++)
        builder_add_task(&builder, graph_name(graph, task), graph_label(graph, task),
                         graph->time[task], graph->size[task]);
    for (size_t edge = 0; edge < graph->edge_count; edge++)
        add_edge(&builder, graph->edges[edge]);
    return builder;
}

static struct graph *take_draft(struct builder *builder)
{
    const size_t count = builder->task_count;
    struct graph *graph = NEW(struct graph, 1);
    *graph = (struct graph){.task_count = count,
                            .time = NEW(double, count),
                            .size = NEW(double, count),
                            .edge_count = builder->edge_count,
                            .edges = builder->edges,
                            .default_model = builder->default_model,
                            .time_unit = builder->time_unit,
                            .size_unit = builder->size_unit,
                            .strings = builder->strings.data,
                            .name_at = NEW(size_t, count),
                            .label_at = NEW(size_t, count)};
    for (size_t task = 0; task < count; task++) {
        graph->time[task] = builder->tasks[task].time;
        graph->size[task] = builder->tasks[task].size;
        graph->name_at[task] = builder->tasks[task].name_at;
        graph->label_at[task] = builder->tasks[task].label_at;
    }
    free(builder->tasks);
    *builder = (struct builder){0};
    return graph;
}

static void link_tasks(struct graph *graph)
{
    const size_t count = graph->task_count;
    size_t *from = NEW(size_t, graph->edge_count);
    size_t *to = NEW(size_t, graph->edge_count);
    for (size_t edge = 0; edge < graph->edge_count; edge++) {
        from[edge] = graph->edges[edge].from;
        to[edge] = graph->edges[edge].to;
    }
    graph->successors = lists_group(count, from, to, graph->edge_count);
    graph->predecessors = lists_group(count, to, from, graph->edge_count);
    lists_drop_repeats(&graph->successors, count, count);
    lists_drop_repeats(&graph->predecessors, count, count);
    free(from);
    free(to);
}

/* Every task that still waits has a predecessor that waits, so walking back must close a cycle. */
static void describe_cycle(const struct graph *graph, const size_t *waiting, struct error *error)
{
    const size_t most_listed = 24;
    size_t *next = alloc_indices(graph->task_count, NONE);
    size_t task = 0;
    while (waiting[task] == 0)
        task++;
    for (bool closed = false; !closed;) {
        const size_t *before = lists_at(graph->predecessors, task);
        while (waiting[*before] == 0)
            before++;
        closed = next[*before] != NONE;
        next[*before] = task;
        task = *before;
    }
    size_t first = task;
    size_t length = 1;
    for (size_t at = next[task]; at != task; at = next[at], length++)
        first = min_size(first, at);

    struct text list = {0};
    task = first;
    for (size_t i = 0; i < min_size(length, most_listed); i++, task = next[task]) {
        text_add_printable(&list, graph_name(graph, task));
        text_add(&list, " -> ");
    }
    if (length > most_listed)
        text_printf(&list, "(%zu more) -> ", length - most_listed);
    text_add_printable(&list, graph_name(graph, first));
    error_set(error, "no order exists until an edge of this cycle is removed: %s",
              text_string(&list));
    text_free(&list);
    free(next);
}

static bool sort_tasks(struct graph *graph, struct error *error)
{
    size_t *waiting = NEW(size_t, graph->task_count);
    struct heap ready = {0};
    for (size_t task = 0; task < graph->task_count; task++) {
        waiting[task] = lists_count(graph->predecessors, task);
        if (waiting[task] == 0)
            heap_push(&ready, task);
    }
    graph->topological = NEW(size_t, graph->task_count);
    size_t placed = 0;
    while (ready.count > 0) {
        const size_t task = heap_pop(&ready);
        graph->topological[placed++] = task;
        FOR_EACH (successor, graph->successors, task)
            if (--waiting[successor] == 0)
                heap_push(&ready, successor);
    }
    if (placed < graph->task_count)
        describe_cycle(graph, waiting, error);
    heap_free(&ready);
    free(waiting);
    return placed == graph->task_count;
}

static struct items make_items(const struct graph *graph, enum model model)
{
    const size_t most = model == MODEL_WSC ? graph->task_count : graph->edge_count;
    struct items items = {.producer = NEW(size_t, most), .size = NEW(double, most)};
    size_t *latest_item = alloc_indices(graph->task_count, NONE);
    size_t *item_of = alloc_indices(graph->edge_count, NONE);
    size_t *consumer = NEW(size_t, graph->edge_count);
    for (size_t e = 0; e < graph->edge_count; e++) {
        const struct edge *edge = &graph->edges[e];
        if (edge->control)
            continue;
        if (model == MODEL_WLA || latest_item[edge->from] == NONE) {
            items.producer[items.count] = edge->from;
            items.size[items.count] = model == MODEL_WLA ? edge->size : graph->size[edge->from];
            latest_item[edge->from] = items.count++;
        }
        item_of[e] = latest_item[edge->from];
        consumer[e] = edge->to;
    }
    items.consumers = lists_group(items.count, item_of, consumer, graph->edge_count);
    free(latest_item);
    free(item_of);
    free(consumer);
    lists_drop_repeats(&items.consumers, items.count, graph->task_count);
    items.outputs = lists_group(graph->task_count, items.producer, NULL, items.count);
    items.inputs = lists_invert(items.consumers, items.count, graph->task_count);
    for (size_t item = 0; item < items.count; item++)
        items.shared |= items.size[item] > 0 && lists_count(items.consumers, item) > 1;
    return items;
}

static double total_of(const double *weights, size_t count, bool *whole)
{
    struct sum total = {0};
    for (size_t i = 0; i < count; i++) {
        sum_add(&total, weights[i]);
        *whole &= weights[i] == floor(weights[i]);
    }
    return sum_value(total);
}

static bool add_up_weights(struct graph *graph, struct error *error)
{
    /* Below the largest double by enough for an algorithm to add a few such totals together. */
    const double limit = 1e300;
    graph->whole = true;
    graph->makespan = total_of(graph->time, graph->task_count, &graph->whole);
    for (size_t model = 0; model < MODEL_COUNT; model++) {
        const struct items *items = &graph->items[model];
        const double size = total_of(items->size, items->count, &graph->whole);
        if (!(size <= limit && graph->makespan <= limit && size * graph->makespan <= limit))
            return FAIL(error, "the totals overflow: all sizes x all times pass the limit of "
                               "1e300; write them in larger units");
    }
    return true;
}

static bool derive(struct graph *graph, struct error *error)
{
    if (graph->task_count == 0)
        return FAIL(error, "the graph is empty: give it tasks, as in digraph { a -> b }");
    link_tasks(graph);
    if (!sort_tasks(graph, error))
        return false;
    graph->items[MODEL_WSC] = make_items(graph, MODEL_WSC);
    graph->items[MODEL_WLA] = make_items(graph, MODEL_WLA);
    graph->shape = shape_recognise(graph);
    return add_up_weights(graph, error);
}

struct graph *builder_finish(struct builder *builder, struct error *error)
{
    struct graph *graph = take_draft(builder);
    if (derive(graph, error))
        return graph;
    graph_free(graph);
    return NULL;
}
