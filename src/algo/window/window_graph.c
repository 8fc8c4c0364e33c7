#include "algo/window/window_graph.h"

#include "algo/window/incumbent.h"
#include "graph/builder.h"

#include <math.h>

struct cutter {
    const struct sequence *sequence;
    const struct items *items;
    struct window window;
    bool alone;
    bool shared;
    struct builder builder;
    size_t *fed_by; /* of a task: the last task found to pass it data */
    size_t source;  /* the last of the tasks added before the window, or NONE */
    size_t sink;
};

static size_t place_of(const struct cutter *cutter, size_t task)
{
    const size_t step = cutter->sequence->step_of[task];
    return window_has(cutter->window, step) ? step - cutter->window.from : NONE;
}

static size_t readers_within(const struct cutter *cutter, size_t item)
{
    size_t readers = 0;
    FOR_EACH (consumer, cutter->items->consumers, item)
        readers += place_of(cutter, consumer) != NONE;
    return readers;
}

static bool frees_shared_data(const struct cutter *cutter)
{
    for (size_t step = cutter->window.from; step < cutter->window.to; step++)
        FOR_EACH (item, cutter->items->inputs, cutter->sequence->order[step])
            if (cutter->sequence->freed_at[item] == step && cutter->items->size[item] > 0 &&
                readers_within(cutter, item) > 1)
                return true;
    return false;
}

static size_t add_helper(struct cutter *cutter)
{
    return builder_add_task(&cutter->builder, NULL, NULL, 0, 0);
}

static void feed_readers(struct cutter *cutter, size_t producer, size_t item)
{
    FOR_EACH (consumer, cutter->items->consumers, item) {
        const size_t place = place_of(cutter, consumer);
        if (place != NONE) {
            builder_add_edge(&cutter->builder, producer, place, cutter->items->size[item]);
            cutter->fed_by[place] = producer;
        }
    }
}

static void add_outputs(struct cutter *cutter, size_t place)
{
    const struct sequence *sequence = cutter->sequence;
    const size_t task = sequence->order[cutter->window.from + place];
    FOR_EACH (item, cutter->items->outputs, task) {
        const double size = cutter->items->size[item];
        cutter->builder.tasks[place].size = size;
        if (cutter->alone || sequence->freed_at[item] < cutter->window.to) {
            feed_readers(cutter, place, item);
        } else if (size > 0) {
            cutter->sink = cutter->sink == NONE ? add_helper(cutter) : cutter->sink;
            builder_add_edge(&cutter->builder, place, cutter->sink, size);
        }
    }
    FOR_EACH (successor, sequence->graph->successors, task) {
        const size_t next = place_of(cutter, successor);
        if (next != NONE && cutter->fed_by[next] != place)
            builder_add_control_edge(&cutter->builder, place, next);
    }
}

/* Under WSC each incoming item needs a producer of its own. Returns the memory that stays. */
static double add_inputs(struct cutter *cutter)
{
    const struct sequence *sequence = cutter->sequence;
    struct sum outside = sequence->held[cutter->window.from];
    for (size_t step = cutter->window.from; step < cutter->window.to; step++)
        FOR_EACH (item, cutter->items->inputs, sequence->order[step]) {
            const double size = cutter->items->size[item];
            if (sequence->freed_at[item] != step || size == 0 ||
                place_of(cutter, cutter->items->producer[item]) != NONE)
                continue;
            const size_t before = cutter->source;
            if (before == NONE || cutter->shared)
                cutter->source = add_helper(cutter);
            if (before != NONE && cutter->shared)
                builder_add_control_edge(&cutter->builder, before, cutter->source);
            cutter->builder.tasks[cutter->source].size = size;
            feed_readers(cutter, cutter->source, item);
            sum_add(&outside, -size);
        }
    return fmax(0, sum_value(outside));
}

/* Makes the added tasks run before and after all the others. */
static void enclose(struct cutter *cutter)
{
    const size_t count = window_length(cutter->window);
    struct builder *builder = &cutter->builder;
    bool *follows = NEW(bool, builder->task_count);
    bool *leads = NEW(bool, builder->task_count);
    for (size_t e = 0; e < builder->edge_count; e++) {
        const struct edge edge = builder->edges[e];
        follows[edge.to] |= edge.from < count || edge.from == cutter->source;
        leads[edge.from] = true;
    }
    for (size_t place = 0; place < count; place++) {
        if (!follows[place] && cutter->source != NONE)
            builder_add_control_edge(builder, cutter->source, place);
        if (!leads[place] && cutter->sink != NONE)
            builder_add_control_edge(builder, place, cutter->sink);
    }
    free(follows);
    free(leads);
}

static struct part cut_out(const struct sequence *sequence, struct window window, bool alone)
{
    struct part part = {.count = window_length(window)};
    struct cutter cutter = {.sequence = sequence,
                            .items = &sequence->graph->items[sequence->model],
                            .window = window,
                            .alone = alone,
                            .fed_by = alloc_indices(part.count, NONE),
                            .source = NONE,
                            .sink = NONE};
    cutter.shared = cutter.items->shared && (alone || frees_shared_data(&cutter));
    part.model = cutter.shared ? MODEL_WSC : MODEL_WLA;
    for (size_t place = 0; place < part.count; place++)
        builder_add_task(&cutter.builder, NULL, NULL,
                         sequence->graph->time[sequence->order[window.from + place]], 0);
    for (size_t place = 0; place < part.count; place++)
        add_outputs(&cutter, place);
    if (!alone) {
        part.outside = add_inputs(&cutter);
        enclose(&cutter);
    }
    free(cutter.fed_by);
    /* The other model's sizes mean nothing here, and must not overflow the builder's totals. */
    for (size_t task = 0; !cutter.shared && task < cutter.builder.task_count; task++)
        cutter.builder.tasks[task].size = 0;
    for (size_t e = 0; cutter.shared && e < cutter.builder.edge_count; e++)
        cutter.builder.edges[e].size = 0;
    part.graph = builder_finish(&cutter.builder, NULL);
    return part;
}

struct part part_of(const struct sequence *sequence, struct window window)
{
    return cut_out(sequence, window, false);
}

struct part part_alone(const struct sequence *sequence, struct window window)
{
    return cut_out(sequence, window, true);
}

void part_free(struct part *part)
{
    graph_free(part->graph);
    *part = (struct part){0};
}

double part_cost_outside(const struct part *part)
{
    return part->outside * part->graph->makespan;
}

struct request part_request(const struct part *part, const struct request *request)
{
    struct request within = request_within(request);
    within.graph = part->graph;
    within.model = part->model;
    return within;
}

void part_strip(const struct part *part, size_t *order)
{
    size_t kept = 0;
    for (size_t step = 0; step < part->graph->task_count; step++)
        if (order[step] < part->count)
            order[kept++] = order[step];
}
