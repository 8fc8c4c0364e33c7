#include "algo/window/window_graph.h"

#include "graph/builder.h"

#include <math.h>

struct part_draft {
    const struct working_order *working;
    const struct items *items;
    struct window window;
    bool alone;
    bool shared;
    bool by_nodes; /* data goes into data nodes, not onto tasks and edges */
    struct builder builder;
    size_t *fed_by; /* of a task: the last task found to pass it data */
    size_t source;  /* the last of the tasks added before the window, or NONE */
    size_t sink;
};

static size_t place_of(const struct part_draft *draft, size_t task)
{
    const size_t step = task == NONE ? NONE : draft->working->step_of[task];
    return draft->window.from <= step && step < draft->window.to ? step - draft->window.from : NONE;
}

/* Whether the task at `step` frees an item that an earlier task of the window reads too. */
static bool frees_shared_item(const struct part_draft *draft, size_t step, size_t item)
{
    if (draft->working->freed_at[item] == step && draft->items->size[item] > 0)
        FOR_EACH (consumer, draft->items->consumers, item)
            if (place_of(draft, consumer) < step - draft->window.from)
                return true;
    return false;
}

static bool frees_shared_data(const struct part_draft *draft)
{
    for (size_t step = draft->window.from; step < draft->window.to; step++)
        FOR_EACH (item, draft->items->inputs, draft->working->order[step])
            if (frees_shared_item(draft, step, item))
                return true;
    return false;
}

/* Passes an item from a task of the part, or from none, to its consumers in the window. */
static void feed_readers(struct part_draft *draft, size_t producer, size_t item)
{
    const double size = draft->items->size[item];
    size_t node = NONE;
    FOR_EACH (consumer, draft->items->consumers, item) {
        const size_t place = place_of(draft, consumer);
        if (place == NONE)
            continue;
        draft->fed_by[place] = producer;
        if (!draft->by_nodes) {
            builder_add_edge(&draft->builder, producer, place, size);
            continue;
        }
        if (node == NONE)
            node = builder_add_node(&draft->builder,
                                    (struct node_facts){.size = size, .producer = producer});
        builder_add_reading(&draft->builder, node, place);
    }
}

static void add_outputs(struct part_draft *draft, size_t place)
{
    const struct working_order *working = draft->working;
    const size_t task = working->order[draft->window.from + place];
    FOR_EACH (item, draft->items->outputs, task) {
        const double size = draft->items->size[item];
        draft->builder.tasks[place].size = draft->by_nodes ? 0 : size;
        if (working->freed_at[item] < (draft->alone ? NONE : draft->window.to)) {
            feed_readers(draft, place, item);
        } else if (draft->by_nodes) {
            builder_add_node(&draft->builder, (struct node_facts){.size = size, .producer = place});
        } else if (size > 0) {
            draft->sink = draft->sink == NONE ? builder_add_task(&draft->builder, NULL, NULL, 0, 0)
                                              : draft->sink;
            builder_add_edge(&draft->builder, place, draft->sink, size);
        }
    }
    FOR_EACH (successor, working->graph->successors, task) {
        const size_t next = place_of(draft, successor);
        if (next != NONE && draft->fed_by[next] != place)
            builder_add_control_edge(&draft->builder, place, next);
    }
}

/* The task that makes an item which comes from before the window, or NONE. */
static size_t source_for(struct part_draft *draft, size_t step, size_t item)
{
    const size_t before = draft->source;
    if (draft->by_nodes) {
        /* A root gives chains the shape that `cuts` solves. Before the first step of all it would
         * hold inputs that, under FREE_AT_START, no real step holds together. */
        const bool first = draft->window.from == 0 && draft->builder.free_rule == FREE_AT_START;
        if (first || !frees_shared_item(draft, step, item))
            return NONE;
        if (before == NONE)
            draft->source = builder_add_task(&draft->builder, NULL, NULL, 0, 0);
        return draft->source;
    }
    /* Without data nodes a task has one item under WSC, so each needs a producer of its own. */
    if (before == NONE || draft->shared)
        draft->source = builder_add_task(&draft->builder, NULL, NULL, 0, 0);
    if (before != NONE && draft->shared)
        builder_add_control_edge(&draft->builder, before, draft->source);
    draft->builder.tasks[draft->source].size = draft->items->size[item];
    return draft->source;
}

/* Returns the memory that the window neither makes nor frees. */
static double add_inputs(struct part_draft *draft)
{
    const struct working_order *working = draft->working;
    struct sum outside = working->held[draft->window.from];
    for (size_t step = draft->window.from; step < draft->window.to; step++)
        FOR_EACH (item, draft->items->inputs, working->order[step]) {
            const double size = draft->items->size[item];
            if (working->freed_at[item] != step || size == 0 ||
                place_of(draft, draft->items->producer[item]) != NONE)
                continue;
            feed_readers(draft, source_for(draft, step, item), item);
            sum_add(&outside, -size);
        }
    return fmax(0, sum_value(outside));
}

/* Makes the added tasks run before and after all the others. */
static void enclose(struct part_draft *draft)
{
    const size_t count = window_length(draft->window);
    struct builder *builder = &draft->builder;
    bool *follows = NEW(bool, builder->task_count);
    bool *leads = NEW(bool, builder->task_count);
    for (size_t e = 0; e < builder->edge_count; e++) {
        const struct edge edge = builder->edges[e];
        follows[edge.to] |= edge.from < count || edge.from == draft->source;
        leads[edge.from] = true;
    }
    for (size_t i = 0; i < builder->reading_count; i++)
        follows[builder->readings[i].reader] |=
            builder->nodes[builder->readings[i].node].producer != NONE;
    for (size_t place = 0; place < count; place++) {
        if (!follows[place] && draft->source != NONE)
            builder_add_control_edge(builder, draft->source, place);
        if (!leads[place] && draft->sink != NONE)
            builder_add_control_edge(builder, place, draft->sink);
    }
    free(follows);
    free(leads);
}

struct window_graph window_graph_of(const struct working_order *working, struct window window,
                                    bool alone)
{
    struct window_graph part = {.tasks = working->order + window.from,
                                .count = window_length(window)};
    struct part_draft draft = {.working = working,
                               .items = &working->graph->items[working->model],
                               .window = window,
                               .alone = alone,
                               .by_nodes = !graph_is_plain(working->graph),
                               .builder.free_rule = working->graph->free_rule,
                               .fed_by = alloc_indices(part.count, NONE),
                               .source = NONE,
                               .sink = NONE};
    draft.shared = draft.items->shared && (alone || frees_shared_data(&draft));
    part.model = draft.shared ? MODEL_WSC : MODEL_WLA;
    for (size_t place = 0; place < part.count; place++) {
        builder_add_task(&draft.builder, NULL, NULL, working->graph->time[part.tasks[place]], 0);
        if (working->graph->has_scratch)
            builder_detail_task(&draft.builder, place, working->graph->scratch[part.tasks[place]],
                                NULL, NULL);
    }
    for (size_t place = 0; place < part.count; place++)
        add_outputs(&draft, place);
    if (!alone) {
        part.outside = add_inputs(&draft);
        enclose(&draft);
    }
    free(draft.fed_by);
    /* The other model's sizes mean nothing here, and must not overflow the builder's totals. */
    for (size_t task = 0; !draft.shared && task < draft.builder.task_count; task++)
        draft.builder.tasks[task].size = 0;
    draft.builder.only_wsc = draft.shared;
    part.graph = builder_finish(&draft.builder, NULL);
    part.cost_outside = part.outside * part.graph->makespan;
    return part;
}

void window_graph_free(struct window_graph *part)
{
    graph_free(part->graph);
}

struct request window_graph_request(const struct window_graph *part, const struct request *request)
{
    struct request within = request_within(request);
    within.graph = part->graph;
    within.model = part->model;
    return within;
}

bool window_graph_run(const struct window_graph *part, const struct algorithm *algorithm,
                      const struct request *request, struct result *result)
{
    if (!algorithm_run(algorithm, request, result, NULL))
        return false;
    for (size_t step = 0, kept = 0; step < part->graph->task_count; step++)
        if (result->order[step] < part->count)
            result->order[kept++] = part->tasks[result->order[step]];
    return true;
}
