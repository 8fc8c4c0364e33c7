#include "explore/edit/reshape.h"

#include "graph/short_names.h"
#include "io/write/dot_write.h"

#include <math.h>

/* Keeps the data nodes that are marked, and the readings of those. */
static void keep_nodes(struct builder *builder, const bool *stays)
{
    size_t *number = alloc_indices(builder->node_count, NONE);
    size_t count = 0;
    for (size_t node = 0; node < builder->node_count; node++)
        if (stays[node])
            builder->nodes[number[node] = count++] = builder->nodes[node];
    for (size_t task = 0; count == 0 && builder->node_count > 0 && task < builder->task_count;
         task++)
        builder->tasks[task].size = 0;
    builder->node_count = count;
    count = 0;
    for (size_t i = 0; i < builder->reading_count; i++) {
        const struct draft_reading reading = builder->readings[i];
        if (number[reading.node] != NONE)
            builder->readings[count++] =
                (struct draft_reading){number[reading.node], reading.reader};
    }
    builder->reading_count = count;
    free(number);
}

/* No file holds an item that has neither producer nor reader. */
static void drop_lone_nodes(struct builder *builder)
{
    bool *stays = NEW(bool, builder->node_count);
    for (size_t node = 0; node < builder->node_count; node++)
        stays[node] = builder->nodes[node].producer != NONE;
    for (size_t i = 0; i < builder->reading_count; i++)
        stays[builder->readings[i].node] = true;
    keep_nodes(builder, stays);
    free(stays);
}

/* WLA is the default of a file whose edges alone have sizes, and there a task's size is that of
 * its largest edge. */
static void follow_edges(struct builder *builder)
{
    builder->default_model = MODEL_WSC;
    for (size_t task = 0; task < builder->task_count; task++)
        builder->tasks[task].size = 0;
    for (size_t e = 0; e < builder->edge_count; e++) {
        const struct edge edge = builder->edges[e];
        builder->tasks[edge.from].size = fmax(builder->tasks[edge.from].size, edge.size);
        if (!edge.control)
            builder->default_model = MODEL_WLA;
    }
}

/* A file may also have sizes on both, and name WLA as its model. */
static bool sizes_were_on_edges(const struct graph *graph)
{
    return graph->default_model == MODEL_WLA && graph->node_count == 0 &&
           dot_tasks_follow_edges(graph);
}

struct graph *reshape_finish(struct reshape *reshape, struct error *error)
{
    struct builder *builder = &reshape->builder;
    drop_lone_nodes(builder);
    if (sizes_were_on_edges(reshape->graph))
        follow_edges(builder);
    struct graph *graph = builder_finish(builder, error);
    if (graph)
        graph_shorten_labels(graph);
    return graph;
}

/* Whether each edge of a task carries the task's own size, as where a file gives only that. */
static bool edges_follow(const struct builder *builder, size_t task)
{
    for (size_t e = 0; e < builder->edge_count; e++) {
        const struct edge edge = builder->edges[e];
        if (edge.from == task && !edge.control && edge.size != builder->tasks[task].size)
            return false;
    }
    return true;
}

/* The other model's sizes change too, unless the file gave them values of their own. */
void reshape_size(struct reshape *reshape, enum model model, size_t task, double size)
{
    struct builder *builder = &reshape->builder;
    const bool both = sizes_were_on_edges(reshape->graph) || edges_follow(builder, task);
    if (both || model == MODEL_WSC)
        builder->tasks[task].size = size;
    for (size_t e = 0; (both || model == MODEL_WLA) && e < builder->edge_count; e++)
        if (builder->edges[e].from == task && !builder->edges[e].control)
            builder->edges[e].size = size;
    for (size_t node = 0; node < builder->node_count; node++)
        if (builder->nodes[node].producer == task)
            builder->nodes[node].size = size;
}

void reshape_edge_size(struct reshape *reshape, size_t from, size_t to, double size)
{
    struct builder *builder = &reshape->builder;
    for (size_t e = 0; e < builder->edge_count; e++)
        if (builder->edges[e].from == from && builder->edges[e].to == to)
            builder->edges[e] = (struct edge){from, to, size, false};
}

void reshape_scratch(struct reshape *reshape, size_t task, double scratch)
{
    struct builder *builder = &reshape->builder;
    for (size_t i = 0; i < builder->detail_count; i++) {
        if (builder->details[i].task == task) {
            builder->details[i].scratch = scratch;
            return;
        }
    }
    builder_detail_task(builder, task, scratch, NULL, NULL);
}

size_t reshape_add_task(struct reshape *reshape, const char *name, const char *item, double time,
                        double size)
{
    struct builder *builder = &reshape->builder;
    const size_t task = builder_add_task(builder, name, NULL, time, size);
    if (builder->node_count > 0)
        builder_add_node(builder,
                         (struct node_facts){.name = item, .size = size, .producer = task});
    return task;
}

void reshape_join(struct reshape *reshape, size_t from, size_t to)
{
    struct builder *builder = &reshape->builder;
    const size_t readings = builder->reading_count;
    for (size_t node = 0; node < builder->node_count; node++)
        if (builder->nodes[node].producer == from)
            builder_add_reading(builder, node, to);
    if (builder->node_count == 0)
        builder_add_edge(builder, from, to, builder->tasks[from].size);
    else if (builder->reading_count == readings)
        builder_add_control_edge(builder, from, to);
}

void reshape_interpose(struct reshape *reshape, size_t from, size_t task)
{
    struct builder *builder = &reshape->builder;
    for (size_t e = 0; e < builder->edge_count; e++)
        if (builder->edges[e].from == from)
            builder->edges[e].to = task;
    reshape_join(reshape, task, *lists_at(reshape->graph->successors, from));
}

void reshape_stop_reading(struct reshape *reshape, size_t node, size_t reader)
{
    struct builder *builder = &reshape->builder;
    size_t count = 0;
    for (size_t i = 0; i < builder->reading_count; i++)
        if (builder->readings[i].node != node || builder->readings[i].reader != reader)
            builder->readings[count++] = builder->readings[i];
    builder->reading_count = count;
}

void reshape_part(struct reshape *reshape, size_t from, size_t to)
{
    struct builder *builder = &reshape->builder;
    size_t count = 0;
    for (size_t e = 0; e < builder->edge_count; e++)
        if (builder->edges[e].from != from || builder->edges[e].to != to)
            builder->edges[count++] = builder->edges[e];
    builder->edge_count = count;
    count = 0;
    for (size_t i = 0; i < builder->reading_count; i++) {
        const struct draft_reading reading = builder->readings[i];
        if (builder->nodes[reading.node].producer != from || reading.reader != to)
            builder->readings[count++] = reading;
    }
    builder->reading_count = count;
}

void reshape_bridge(struct reshape *reshape, size_t task)
{
    const struct graph *graph = reshape->graph;
    struct builder *builder = &reshape->builder;
    if (lists_count(graph->predecessors, task) != 1 || lists_count(graph->successors, task) != 1)
        return;
    const size_t from = *lists_at(graph->predecessors, task);
    const size_t to = *lists_at(graph->successors, task);
    if (lists_count(graph->successors, from) > 1 && lists_count(graph->predecessors, to) > 1)
        return;
    for (size_t e = 0; e < builder->edge_count; e++)
        if (builder->edges[e].to == task)
            builder->edges[e].to = to;
    for (size_t i = 0; i < builder->reading_count; i++)
        if (builder->readings[i].reader == task)
            builder->readings[i].reader = to;
}

static void renumber_data(struct builder *builder, const size_t *number)
{
    bool *stays = NEW(bool, builder->node_count);
    for (size_t node = 0; node < builder->node_count; node++) {
        size_t *producer = &builder->nodes[node].producer;
        stays[node] = *producer == NONE || (*producer = number[*producer]) != NONE;
    }
    size_t count = 0;
    for (size_t i = 0; i < builder->reading_count; i++) {
        const struct draft_reading reading = builder->readings[i];
        if (number[reading.reader] != NONE)
            builder->readings[count++] =
                (struct draft_reading){reading.node, number[reading.reader]};
    }
    builder->reading_count = count;
    keep_nodes(builder, stays);
    free(stays);
}

void reshape_remove(struct reshape *reshape, const bool *gone)
{
    struct builder *builder = &reshape->builder;
    size_t *number = alloc_indices(builder->task_count, NONE);
    size_t count = 0;
    for (size_t task = 0; task < builder->task_count; task++)
        if (!gone[task])
            builder->tasks[number[task] = count++] = builder->tasks[task];
    builder->task_count = count;
    count = 0;
    for (size_t e = 0; e < builder->edge_count; e++) {
        const struct edge edge = builder->edges[e];
        if (!gone[edge.from] && !gone[edge.to])
            builder->edges[count++] =
                (struct edge){number[edge.from], number[edge.to], edge.size, edge.control};
    }
    builder->edge_count = count;
    count = 0;
    for (size_t i = 0; i < builder->detail_count; i++) {
        struct draft_detail detail = builder->details[i];
        detail.task = number[detail.task];
        if (detail.task != NONE)
            builder->details[count++] = detail;
    }
    builder->detail_count = count;
    renumber_data(builder, number);
    free(number);
}
