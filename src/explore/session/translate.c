#include "explore/session/translate.h"

#include "base/string_set.h"

size_t *match_tasks(const struct graph *old, const struct graph *graph)
{
    struct string_set names = {0};
    for (size_t task = 0; task < graph->task_count; task++)
        string_set_add(&names, graph_name(graph, task));
    size_t *match = NEW(size_t, old->task_count);
    for (size_t task = 0; task < old->task_count; task++)
        match[task] = string_set_find(&names, graph_name(old, task));
    string_set_free(&names);
    return match;
}

struct repair order_translate(const struct graph *old, const size_t *order,
                              const struct graph *graph)
{
    size_t *match = match_tasks(old, graph);
    size_t *list = NEW(size_t, old->task_count);
    for (size_t step = 0; step < old->task_count; step++)
        list[step] = match[order[step]];
    const struct repair repair = order_repair(graph, list, old->task_count);
    free(list);
    free(match);
    return repair;
}
