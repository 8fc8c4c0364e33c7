#include "graph/derive.h"

#include "base/heap.h"
#include "base/sum.h"
#include "base/text.h"
#include "graph/shape.h"

#include <math.h>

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

/* Adds "from -> ", and the same for a data node through which it leads to the task `to`. */
static void add_link(struct text *list, const struct graph *graph, size_t from, size_t to)
{
    text_add_printable(list, graph_name(graph, from));
    text_add(list, " -> ");
    for (size_t node = 0; node < graph->node_count; node++) {
        if (graph->nodes[node].producer != from)
            continue;
        FOR_EACH (reader, graph->readers, node) {
            if (reader == to) {
                text_add_printable(list, graph->strings + graph->nodes[node].name_at);
                text_add(list, " -> ");
                return;
            }
        }
    }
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
    for (size_t i = 0; i < min_size(length, most_listed); i++, task = next[task])
        add_link(&list, graph, task, next[task]);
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

/* Completes items whose producers and sizes are set, from `count` pairs of an item and a consumer.
 * A pair whose item is NONE is left out. Frees the pairs. */
static void link_items(const struct graph *graph, struct items *items, size_t *item_of,
                       size_t *consumer, size_t count)
{
    items->consumers = lists_group(items->count, item_of, consumer, count);
    free(item_of);
    free(consumer);
    lists_drop_repeats(&items->consumers, items->count, graph->task_count);
    items->outputs = lists_group(graph->task_count, items->producer, NULL, items->count);
    items->inputs = lists_invert(items->consumers, items->count, graph->task_count);
    struct sum initial = {0};
    for (size_t item = 0; item < items->count; item++) {
        items->shared |= items->size[item] > 0 && lists_count(items->consumers, item) > 1;
        if (items->producer[item] == NONE)
            sum_add(&initial, items->size[item]);
    }
    items->initial = sum_value(initial);
}

static struct items items_from_edges(const struct graph *graph, enum model model)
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
    free(latest_item);
    link_items(graph, &items, item_of, consumer, graph->edge_count);
    return items;
}

/* Under WLA each reader has a copy, and a node that nobody reads is one item. */
static struct items items_from_nodes(const struct graph *graph, enum model model)
{
    const size_t readings = graph->readers.start[graph->node_count];
    const size_t most = graph->node_count + (model == MODEL_WLA ? readings : 0);
    struct items items = {
        .producer = NEW(size_t, most), .size = NEW(double, most), .node = NEW(size_t, most)};
    size_t *item_of = NEW(size_t, readings);
    for (size_t node = 0; node < graph->node_count; node++) {
        const size_t readers = lists_count(graph->readers, node);
        const size_t copies = model == MODEL_WLA ? max_size(readers, 1) : 1;
        for (size_t i = 0; i < readers; i++)
            item_of[graph->readers.start[node] + i] =
                graph->nodes[node].keep ? NONE : items.count + i % copies;
        for (size_t i = 0; i < copies; i++, items.count++) {
            items.producer[items.count] = graph->nodes[node].producer;
            items.size[items.count] = graph->nodes[node].size;
            items.node[items.count] = node;
        }
    }
    link_items(graph, &items, item_of, COPY(size_t, graph->readers.entry, readings), readings);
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
    const double scratch =
        graph->has_scratch ? total_of(graph->scratch, graph->task_count, &graph->whole) : 0;
    for (size_t model = 0; model < MODEL_COUNT; model++) {
        const struct items *items = &graph->items[model];
        const double size = scratch + total_of(items->size, items->count, &graph->whole);
        if (!(size <= limit && graph->makespan <= limit && size * graph->makespan <= limit))
            return FAIL(error, "the totals overflow: all sizes x all times pass the limit of "
                               "1e300; write them in larger units");
    }
    return true;
}

bool graph_derive(struct graph *graph, bool only_wsc, struct error *error)
{
    if (graph->task_count == 0)
        return FAIL(error, "the graph is empty: give it tasks, as in digraph { a -> b }");
    link_tasks(graph);
    if (!sort_tasks(graph, error))
        return false;
    for (enum model model = MODEL_WSC; model <= (only_wsc ? MODEL_WSC : MODEL_WLA); model++)
        graph->items[model] =
            graph->node_count > 0 ? items_from_nodes(graph, model) : items_from_edges(graph, model);
    graph->shape = shape_recognise(graph);
    return add_up_weights(graph, error);
}
