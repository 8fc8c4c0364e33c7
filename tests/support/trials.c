#include "support/trials.h"

#include "graph/generate.h"
#include "support/graphs.h"
#include "support/test.h"

static enum shape random_shape(struct random *random)
{
    return (enum shape)min_size(SHAPE_DAG, random_below(random, 2 * SHAPE_DAG + 2));
}

struct graph *whole_graph(struct random *random, size_t most)
{
    const enum shape shape = random_shape(random);
    return random_graph(random, shape, 1 + random_below(random, most));
}

struct graph *whole_wide_graph(struct random *random, size_t most)
{
    const enum shape shape = random_shape(random);
    return random_wide_graph(random, shape, 1 + random_below(random, most));
}

static double roughened(struct random *random, size_t way, double weight)
{
    static const double scales[] = {1e-12, 1, 1e12};
    if (way == 0)
        return weight / 10;
    if (way == 1)
        return weight * (double)(1000000000 + random_below(random, 3));
    return weight * scales[random_below(random, COUNT_OF(scales))];
}

static struct graph *roughen(struct random *random, struct graph *graph)
{
    const size_t way = random_below(random, 6);
    if (way > 2)
        return graph;
    struct builder builder = builder_from(graph);
    graph_free(graph);
    for (size_t task = 0; task < builder.task_count; task++) {
        builder.tasks[task].time = roughened(random, way, builder.tasks[task].time);
        builder.tasks[task].size = roughened(random, way, builder.tasks[task].size);
    }
    for (size_t edge = 0; edge < builder.edge_count; edge++)
        builder.edges[edge].size = roughened(random, way, builder.edges[edge].size);
    for (size_t node = 0; node < builder.node_count; node++)
        builder.nodes[node].size = roughened(random, way, builder.nodes[node].size);
    for (size_t i = 0; i < builder.detail_count; i++)
        builder.details[i].scratch = roughened(random, way, builder.details[i].scratch);
    return builder_finish(&builder, NULL);
}

struct graph *rough_graph(struct random *random, size_t most)
{
    return roughen(random, whole_graph(random, most));
}

struct graph *rough_wide_graph(struct random *random, size_t most)
{
    return roughen(random, whole_wide_graph(random, most));
}

struct graph *generated(const char *generator, size_t tasks, size_t parallelism, uint64_t seed)
{
    struct recipe recipe = recipe_for(generator_find(generator));
    recipe.tasks = tasks;
    recipe.parallelism = parallelism;
    recipe.seed = seed;
    struct graph *graph = generate(&recipe, NULL);
    REQUIRE(graph);
    return graph;
}

struct result result_of(const struct algorithm *algorithm, const struct request *request)
{
    struct result result;
    struct error error;
    if (!algorithm_run(algorithm, request, &result, &error))
        FAIL_TEST("%s", error.message);
    return result;
}
