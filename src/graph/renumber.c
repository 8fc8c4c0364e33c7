#include "graph/renumber.h"

#include "graph/builder.h"

static void add_edges(struct builder *builder, const struct graph *graph, const size_t *number)
{
    /* The edges that stand for readings will be made again. */
    size_t *from = alloc_indices(graph->edge_count, NONE);
    for (size_t e = 0; e < graph->edge_count; e++)
        if (graph->node_count == 0 || graph->edges[e].control)
            from[e] = number[graph->edges[e].from];
    struct lists leaving = lists_group(graph->task_count, from, NULL, graph->edge_count);
    free(from);
    for (size_t task = 0; task < graph->task_count; task++)
        FOR_EACH (e, leaving, task) {
            const struct edge edge = graph->edges[e];
            if (edge.control)
                builder_add_control_edge(builder, task, number[edge.to]);
            else
                builder_add_edge(builder, task, number[edge.to], edge.size);
        }
    lists_free(&leaving);
}

static void add_nodes(struct builder *builder, const struct graph *graph, const size_t *number)
{
    /* Inputs come first, and then the data of each task. */
    size_t *place = NEW(size_t, graph->node_count);
    for (size_t node = 0; node < graph->node_count; node++)
        if (graph->nodes[node].producer != NONE)
            place[node] = 1 + number[graph->nodes[node].producer];
    struct lists made = lists_group(1 + graph->task_count, place, NULL, graph->node_count);
    for (size_t i = 0; i < graph->node_count; i++) {
        const size_t node = made.entry[i];
        builder_add_node(builder,
                         (struct node_facts){.size = graph->nodes[node].size,
                                             .producer = place[node] > 0 ? place[node] - 1 : NONE,
                                             .keep = graph->nodes[node].keep});
        FOR_EACH (reader, graph->readers, node)
            builder_add_reading(builder, i, number[reader]);
    }
    free(place);
    lists_free(&made);
}

struct graph *graph_renumbered(const struct graph *graph, enum model model, const size_t *order)
{
    struct builder builder = {.free_rule = graph->free_rule, .only_wsc = model == MODEL_WSC};
    size_t *number = NEW(size_t, graph->task_count);
    for (size_t step = 0; step < graph->task_count; step++) {
        const size_t task = order[step];
        number[task] = builder_add_task(&builder, "t", NULL, graph->time[task], graph->size[task]);
        builder_detail_task(&builder, step, graph->scratch[task], NULL, NULL);
    }
    add_edges(&builder, graph, number);
    add_nodes(&builder, graph, number);
    free(number);
    return builder_finish(&builder, NULL);
}
