/* How trees and series-parallel graphs scale, and how fast a diagnosis is. */
#include "algo/baseline/greedy.h"
#include "algo/series_parallel/sp_algorithms.h"
#include "base/clock.h"
#include "explore/diagnosis/diagnose.h"
#include "graph/generate.h"
#include "support/bench.h"
#include "support/program.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const char path[] = "graph.dot";

/* A family of graphs: a generator's, or else one whose task i follows task parent(i). */
struct family {
    const char *name;
    size_t (*parent)(size_t task);
    bool mirrored; /* a second half joins again what the first half forked */
};

static size_t in_chain(size_t task)
{
    return task - 1;
}

static size_t in_star(size_t task)
{
    (void)task;
    return 0;
}

static size_t in_comb(size_t task)
{
    return (task - 1) / 2 * 2;
}

static const struct family families[] = {
    {"chain", in_chain, false}, {"star", in_star, false}, {"comb", in_comb, false},
    {"nested", in_comb, true},  {"intree", NULL, false},  {"outtree", NULL, false},
    {"pumpkin", NULL, false},   {"sp", NULL, false},
};

static struct graph *generated(const char *name, size_t tasks, enum model model)
{
    struct recipe recipe = recipe_for(generator_find(name));
    recipe.tasks = tasks;
    recipe.model = model;
    recipe.max_time = recipe.max_size = 10000;
    struct graph *graph = generate(&recipe, NULL);
    need(graph, "generate a graph");
    return graph;
}

static struct graph *graph_from(const struct family *family, size_t tasks)
{
    if (!family->parent)
        return generated(family->name, tasks, MODEL_WLA);
    struct random random = {1};
    struct builder builder = {.default_model = MODEL_WLA};
    for (size_t task = 0; task < tasks; task++)
        builder_add_task(&builder, NULL, NULL, (double)(1 + random_below(&random, 10000)), 0);
    const size_t forking = family->mirrored ? tasks / 2 : tasks;
    for (size_t task = 1; task < forking; task++)
        builder_add_edge(&builder, family->parent(task), task, 0);
    for (size_t task = 1; family->mirrored && task < forking; task++) {
        builder_add_edge(&builder, tasks - 1 - task, tasks - 1 - family->parent(task), 0);
        if (task % 2 == 1 || task == forking - 2)
            builder_add_edge(&builder, task, tasks - 1 - task, 0);
    }
    for (size_t edge = 0; edge < builder.edge_count; edge++)
        builder.edges[edge].size = (double)(1 + random_below(&random, 10000));
    struct graph *graph = builder_finish(&builder, NULL);
    need(graph && graph->shape != SHAPE_DAG, "build a series-parallel graph");
    return graph;
}

/* The least time that the program itself reports. */
static double solving_seconds(const struct graph *graph, size_t runs)
{
    bench_write(graph, path);
    double least = INFINITY;
    while (runs-- > 0) {
        const char *end = run_shell("cutwalk schedule %s --json | tail -c 1000", path).out;
        const char *seconds = strstr(end, "\"seconds\": ");
        need(seconds && strstr(end, "\"optimal\": true"), "prove an order optimal");
        least = fmin(least, seconds ? strtod(strchr(seconds, ' '), NULL) : 0);
    }
    return least;
}

static void race_graphviz(void)
{
    double ours = INFINITY;
    double theirs = INFINITY;
    for (size_t repeat = 0; repeat < 3; repeat++) {
        ours = fmin(ours, usage_of(bench_program(), "schedule", path).seconds);
        theirs = fmin(theirs, usage_of("gc", "-n", path).seconds);
    }
    printf("%8.2f s %6.2f s %5.2f %s\n", ours, theirs, ours / theirs, verdict(ours <= 2 * theirs));
}

static void measure_family(const struct family *family)
{
    struct graph *large = graph_from(family, 1000000);
    const double slow = solving_seconds(large, 2);
    graph_free(large);
    struct graph *small = graph_from(family, 100000);
    const double quick = solving_seconds(small, 2);
    printf("%-8s %7.1f ms %7.0f ms %6.1f %-6s ", family->name, 1e3 * quick, 1e3 * slow,
           slow / quick, verdict(slow <= 15 * quick));
    race_graphviz();
    fflush(stdout);
    graph_free(small);
}

static void measure_diagnosis(const char *name)
{
    struct graph *graph = generated(name, 10000, MODEL_WSC);
    struct request request = request_for(graph, MODEL_WSC);
    struct result best;
    need(algorithm_run(&algorithm_avg_sp, &request, &best, NULL), "find a good order");
    size_t *poor = greedy_order(graph, MODEL_WSC, GREED_TIME);
    const size_t *orders[] = {poor, best.order};
    double slowest = 0;
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        struct schedule schedule;
        schedule_init(&schedule, graph, orders[i]);
        struct diagnosis diagnosis;
        const double began = clock_now();
        diagnose(&(struct diagnosis_request){&schedule, MODEL_WSC, .best = best.order}, &diagnosis);
        slowest = fmax(slowest, clock_now() - began);
        diagnosis_free(&diagnosis);
        schedule_free(&schedule);
    }
    printf("%-8s %6.2f s %s\n", name, slowest, verdict(slowest < 1));
    free(poor);
    result_free(&best);
    graph_free(graph);
}

int main(void)
{
    need(scratch_enter(NULL) == 0, "make a scratch folder");
    printf(
        "Trees and series-parallel graphs under WLA. Targets: solving time grows at most 15-fold,\n"
        "and the whole run on 100,000 tasks takes at most twice as long as gc -n.\n"
        "%-8s %10s %10s %6s %-6s %10s %8s %5s\n",
        "graph", "100,000", "1,000,000", "growth", "", "schedule", "gc -n", "ratio");
    for (size_t i = 0; i < COUNT_OF(families); i++)
        measure_family(&families[i]);
    printf(
        "\nDiagnosis at 10,000 tasks, the slower of a poor and a good order. Target: under 1 s.\n");
    for (size_t i = 0; i < generator_count && generators[i].draw; i++)
        measure_diagnosis(generators[i].name);
    return scratch_leave(NULL);
}
