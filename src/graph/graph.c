#include "graph/graph.h"

static const char *string_at(const struct graph *graph, size_t at)
{
    return at == NONE ? NULL : graph->strings + at;
}

const char *graph_kind(const struct graph *graph, size_t task)
{
    return graph->origins ? string_at(graph, graph->origins[task].kind_at) : NULL;
}

const char *graph_where(const struct graph *graph, size_t task)
{
    return graph->origins ? string_at(graph, graph->origins[task].where_at) : NULL;
}

static const struct data_node *node_of(const struct graph *graph, enum model model, size_t item)
{
    const size_t *node = graph->items[model].node;
    return node ? &graph->nodes[node[item]] : NULL;
}

const char *item_name(const struct graph *graph, enum model model, size_t item)
{
    const struct data_node *node = node_of(graph, model, item);
    return node ? graph->strings + node->name_at
                : graph_name(graph, graph->items[model].producer[item]);
}

const char *item_label(const struct graph *graph, enum model model, size_t item)
{
    const struct data_node *node = node_of(graph, model, item);
    if (node && graph->short_nodes.count > 0)
        return string_set_at(&graph->short_nodes, (size_t)(node - graph->nodes));
    return node ? graph->strings + node->label_at
                : graph_label(graph, graph->items[model].producer[item]);
}

const char *item_kind(const struct graph *graph, enum model model, size_t item)
{
    const struct data_node *node = node_of(graph, model, item);
    return node ? string_at(graph, node->origin.kind_at) : NULL;
}

const char *item_where(const struct graph *graph, enum model model, size_t item)
{
    const struct data_node *node = node_of(graph, model, item);
    return node ? string_at(graph, node->origin.where_at) : NULL;
}

const char *item_origin(const struct graph *graph, enum model model, size_t item)
{
    const size_t producer = graph->items[model].producer[item];
    const char *own = item_where(graph, model, item);
    return own || producer == NONE ? own : graph_where(graph, producer);
}

bool graph_is_plain(const struct graph *graph)
{
    return graph->node_count == 0 && !graph->has_scratch && graph->free_rule == FREE_AT_START;
}

enum unit graph_cost_unit(const struct graph *graph)
{
    const bool both = graph->time_unit == UNIT_SECONDS && graph->size_unit == UNIT_BYTES;
    return both ? UNIT_BYTE_SECONDS : UNIT_NONE;
}

void graph_free(struct graph *graph)
{
    if (!graph)
        return;
    for (size_t model = 0; model < MODEL_COUNT; model++) {
        struct items *items = &graph->items[model];
        free(items->producer);
        free(items->size);
        free(items->node);
        lists_free(&items->consumers);
        lists_free(&items->outputs);
        lists_free(&items->inputs);
    }
    lists_free(&graph->successors);
    lists_free(&graph->predecessors);
    free(graph->time);
    free(graph->size);
    free(graph->scratch);
    free(graph->edges);
    free(graph->nodes);
    lists_free(&graph->readers);
    free(graph->origins);
    free(graph->topological);
    free(graph->strings);
    free(graph->name_at);
    free(graph->label_at);
    string_set_free(&graph->short_tasks);
    string_set_free(&graph->short_nodes);
    free(graph);
}

const char *model_key(enum model model)
{
    return model == MODEL_WSC ? "wsc" : "wla";
}

const char *model_name(enum model model)
{
    return model == MODEL_WSC ? "WSC" : "WLA";
}

const char *model_description(enum model model)
{
    return model == MODEL_WSC ? "single data" : "multiple data";
}

enum model model_other(enum model model)
{
    return model == MODEL_WSC ? MODEL_WLA : MODEL_WSC;
}

const char *free_rule_key(enum free_rule rule)
{
    return rule == FREE_AT_START ? "start" : "end";
}
