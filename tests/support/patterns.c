#include "support/patterns.h"

#include "base/sort.h"
#include "graph/generate.h"
#include "support/graphs.h"

struct graph *shuffled_pattern(const char *name, size_t tasks, size_t width, uint64_t seed,
                               struct totals *by_hand)
{
    struct recipe recipe = recipe_for(generator_find(name));
    recipe.tasks = tasks;
    recipe.width = width;
    struct graph *graph = generate(&recipe, NULL);
    *by_hand = order_totals(graph, MODEL_WSC, graph->topological);

    struct random random = random_stream(seed, 0);
    size_t *listed = indices_up_to(graph->task_count);
    size_t *edges = indices_up_to(graph->edge_count);
    size_t *number = NEW(size_t, graph->task_count);
    random_shuffle(&random, listed, graph->task_count);
    random_shuffle(&random, edges, graph->edge_count);
    struct builder builder = {0};
    for (size_t i = 0; i < graph->task_count; i++)
        number[listed[i]] =
            builder_add_task(&builder, NULL, NULL, graph->time[listed[i]], graph->size[listed[i]]);
    for (size_t i = 0; i < graph->edge_count; i++) {
        const struct edge edge = graph->edges[edges[i]];
        builder_add_edge(&builder, number[edge.from], number[edge.to], edge.size);
    }
    free(listed);
    free(edges);
    free(number);
    graph_free(graph);
    return builder_finish(&builder, NULL);
}
