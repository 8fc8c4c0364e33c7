#include "graph/builder.h"

#include "graph/derive.h"
#include "graph/short_names.h"

#include <string.h>

/* Stores a name, or else the initial and the number, and then a label if it reads otherwise. */
static void add_name(struct text *strings, const char *name, const char *label, char initial,
                     size_t number, size_t *name_at, size_t *label_at)
{
    *name_at = *label_at = strings->length;
    if (name)
        text_add(strings, name);
    else
        text_printf(strings, "%c%zu", initial, number);
    text_add_bytes(strings, "", 1);
    if (!label && !name)
        return;

    const size_t at = strings->length;
    const char *shown = label ? label : name;
    text_add_printable(strings, *shown ? shown : "\"\"");
    text_add_bytes(strings, "", 1);
    if (strcmp(strings->data + *name_at, strings->data + at) == 0)
        strings->length = at;
    else
        *label_at = at;
}

static size_t add_words(struct text *strings, const char *words)
{
    if (!words || !*words)
        return NONE;
    const size_t at = strings->length;
    text_add_printable(strings, words);
    text_add_bytes(strings, "", 1);
    return at;
}

static struct origin_text add_origin(struct text *strings, const char *kind, const char *where)
{
    const size_t kind_at = add_words(strings, kind);
    return (struct origin_text){kind_at, add_words(strings, where)};
}

size_t builder_add_task(struct builder *builder, const char *name, const char *label, double time,
                        double size)
{
    struct draft_task task = {.time = time, .size = size};
    add_name(&builder->strings, name, label, 't', builder->task_count, &task.name_at,
             &task.label_at);
    APPEND(builder->tasks, builder->task_capacity, builder->task_count, task);
    return builder->task_count - 1;
}

void builder_detail_task(struct builder *builder, size_t task, double scratch, const char *kind,
                         const char *where)
{
    const struct origin_text origin = add_origin(&builder->strings, kind, where);
    if (scratch == 0 && origin.kind_at == NONE && origin.where_at == NONE)
        return;
    APPEND(builder->details, builder->detail_capacity, builder->detail_count,
           (struct draft_detail){task, scratch, origin});
}

size_t builder_add_node(struct builder *builder, struct node_facts facts)
{
    struct data_node node;
    memset(&node, 0, sizeof node); /* with its padding, as for an edge */
    node.size = facts.size;
    node.producer = facts.producer;
    node.keep = facts.keep;
    add_name(&builder->strings, facts.name, facts.label, 'd', builder->node_count, &node.name_at,
             &node.label_at);
    node.origin = add_origin(&builder->strings, facts.kind, facts.where);
    RESERVE(builder->nodes, builder->node_capacity, builder->node_count + 1);
    builder->nodes[builder->node_count] = node;
    return builder->node_count++;
}

void builder_add_reading(struct builder *builder, size_t node, size_t reader)
{
    APPEND(builder->readings, builder->reading_capacity, builder->reading_count,
           (struct draft_reading){node, reader});
}

static void add_edge(struct builder *builder, struct edge edge)
{
    RESERVE(builder->edges, builder->edge_capacity, builder->edge_count + 1);
    /* The reader's child sends whole structs, so their padding is cleared too. */
    struct edge *added = memset(&builder->edges[builder->edge_count++], 0, sizeof *added);
    added->from = edge.from;
    added->to = edge.to;
    added->size = edge.size;
    added->control = edge.control;
}

void builder_add_edge(struct builder *builder, size_t from, size_t to, double size)
{
    add_edge(builder, (struct edge){from, to, size, false});
}

void builder_add_control_edge(struct builder *builder, size_t from, size_t to)
{
    add_edge(builder, (struct edge){from, to, 0, true});
}

void builder_set_log(struct builder *builder, const char *log, size_t workers)
{
    builder->log_at = builder->strings.length;
    builder->workers = workers;
    text_add_bytes(&builder->strings, log, strlen(log) + 1);
}

void builder_free(struct builder *builder)
{
    free(builder->tasks);
    free(builder->edges);
    free(builder->details);
    free(builder->nodes);
    free(builder->readings);
    text_free(&builder->strings);
    *builder = (struct builder){0};
}

struct builder builder_from(const struct graph *graph)
{
    struct builder builder = {.free_rule = graph->free_rule,
                              .recorded = graph->recorded,
                              .unknown_sizes = graph->unknown_sizes,
                              .default_model = graph->default_model,
                              .time_unit = graph->time_unit,
                              .size_unit = graph->size_unit};
    for (size_t task = 0; task < graph->task_count; task++) {
        builder_add_task(&builder, graph_name(graph, task), graph_long_label(graph, task),
                         graph->time[task], graph->size[task]);
        builder_detail_task(&builder, task, graph->scratch[task], graph_kind(graph, task),
                            graph_where(graph, task));
    }
    /* The edges that stand for readings will be made again. */
    for (size_t edge = 0; edge < graph->edge_count; edge++)
        if (graph->node_count == 0 || graph->edges[edge].control)
            add_edge(&builder, graph->edges[edge]);
    /* Under WSC the items are the data nodes, one for one. */
    for (size_t node = 0; node < graph->node_count; node++) {
        builder_add_node(&builder,
                         (struct node_facts){.name = item_name(graph, MODEL_WSC, node),
                                             .label = graph->strings + graph->nodes[node].label_at,
                                             .kind = item_kind(graph, MODEL_WSC, node),
                                             .where = item_where(graph, MODEL_WSC, node),
                                             .size = graph->nodes[node].size,
                                             .producer = graph->nodes[node].producer,
                                             .keep = graph->nodes[node].keep});
        FOR_EACH (reader, graph->readers, node)
            builder_add_reading(&builder, node, reader);
    }
    return builder;
}

struct graph *graph_with_free_rule(const struct graph *graph, enum free_rule rule)
{
    struct builder builder = builder_from(graph);
    struct error never;
    builder.free_rule = rule;
    builder.untimed = graph->untimed;
    if (graph->log)
        builder_set_log(&builder, graph->log, graph->workers);
    struct graph *copy = builder_finish(&builder, &never);
    graph_shorten_labels(copy);
    return copy;
}

/* Returns the readers of each data node, and puts what the nodes say on the tasks and edges. */
static struct lists spread_nodes(struct builder *builder)
{
    size_t *node_of = NEW(size_t, builder->reading_count);
    size_t *reader_of = NEW(size_t, builder->reading_count);
    for (size_t i = 0; i < builder->reading_count; i++) {
        node_of[i] = builder->readings[i].node;
        reader_of[i] = builder->readings[i].reader;
    }
    struct lists readers =
        lists_group(builder->node_count, node_of, reader_of, builder->reading_count);
    free(node_of);
    free(reader_of);
    if (builder->node_count == 0)
        return readers;

    lists_drop_repeats(&readers, builder->node_count, builder->task_count);
    for (size_t task = 0; task < builder->task_count; task++)
        builder->tasks[task].size = 0;
    for (size_t e = 0; e < builder->edge_count; e++)
        builder->edges[e] = (struct edge){builder->edges[e].from, builder->edges[e].to, 0, true};
    for (size_t node = 0; node < builder->node_count; node++) {
        const struct data_node *data = &builder->nodes[node];
        if (data->producer == NONE)
            continue;
        builder->tasks[data->producer].size += data->size;
        FOR_EACH (reader, readers, node)
            builder_add_edge(builder, data->producer, reader, data->size);
    }
    return readers;
}

static void take_details(const struct builder *builder, struct graph *graph)
{
    for (size_t i = 0; i < builder->detail_count; i++) {
        const struct draft_detail *detail = &builder->details[i];
        graph->scratch[detail->task] = detail->scratch;
        graph->has_scratch |= detail->scratch > 0;
        if (detail->origin.kind_at == NONE && detail->origin.where_at == NONE)
            continue;
        if (!graph->origins) {
            graph->origins = NEW(struct origin_text, graph->task_count);
            for (size_t task = 0; task < graph->task_count; task++)
                graph->origins[task] = (struct origin_text){NONE, NONE};
        }
        graph->origins[detail->task] = detail->origin;
    }
}

static struct graph *take_draft(struct builder *builder)
{
    const size_t count = builder->task_count;
    const struct lists readers = spread_nodes(builder);
    struct graph *graph = NEW(struct graph, 1);
    *graph = (struct graph){.task_count = count,
                            .time = NEW(double, count),
                            .size = NEW(double, count),
                            .scratch = NEW(double, count),
                            .edge_count = builder->edge_count,
                            .edges = builder->edges,
                            .node_count = builder->node_count,
                            .nodes = builder->nodes,
                            .readers = readers,
                            .free_rule = builder->free_rule,
                            .untimed = builder->untimed,
                            .recorded = builder->recorded,
                            .unknown_sizes = builder->unknown_sizes,
                            .default_model = builder->default_model,
                            .time_unit = builder->time_unit,
                            .size_unit = builder->size_unit,
                            .strings = builder->strings.data,
                            .name_at = NEW(size_t, count),
                            .label_at = NEW(size_t, count),
                            .log = builder->log_at ? builder->strings.data + builder->log_at : NULL,
                            .workers = builder->workers};
    for (size_t task = 0; task < count; task++) {
        graph->time[task] = builder->tasks[task].time;
        graph->size[task] = builder->tasks[task].size;
        graph->name_at[task] = builder->tasks[task].name_at;
        graph->label_at[task] = builder->tasks[task].label_at;
    }
    take_details(builder, graph);
    free(builder->tasks);
    free(builder->details);
    free(builder->readings);
    *builder = (struct builder){0};
    return graph;
}

struct graph *builder_finish(struct builder *builder, struct error *error)
{
    const bool only_wsc = builder->only_wsc;
    struct graph *graph = take_draft(builder);
    if (graph_derive(graph, only_wsc, error))
        return graph;
    graph_free(graph);
    return NULL;
}
