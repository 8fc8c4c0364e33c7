#include "graph/graph.h"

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
        lists_free(&items->consumers);
        lists_free(&items->outputs);
        lists_free(&items->inputs);
    }
    lists_free(&graph->successors);
    lists_free(&graph->predecessors);
    free(graph->time);
    free(graph->size);
    free(graph->edges);
    free(graph->topological);
    free(graph->strings);
    free(graph->name_at);
    free(graph->label_at);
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
