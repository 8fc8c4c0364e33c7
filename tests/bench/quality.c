/* The cost and the time of each algorithm on graphs that no exact method solves, and `auto` on a
 * large one. */
#include "algo/registry/algorithms.h"
#include "algo/registry/bounds.h"
#include "base/alloc.h"
#include "base/random.h"
#include "graph/builder.h"
#include "graph/generate.h"
#include "support/bench.h"

#include <math.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

#define REFERENCE_EFFORT 6

static const char *const rivals[] = {"file",        "depth-first",  "greedy-mem",
                                     "greedy-time", "greedy-ratio", "avg-sp",
                                     "peak-sp",     "anneal",       "auto"};
#define AUTO (COUNT_OF(rivals) - 1)

/* `width` is that of a layer, or else the generator's parallelism. */
static const struct family {
    const char *generator;
    size_t tasks;
    size_t width;
} families[] = {
    {"layers", 256, 8}, {"layers", 256, 40}, {"layers", 1024, 16}, {"dag", 256, 30},
    {"dag", 1024, 70},  {"sp", 512, 50},     {"outtree", 512, 30},
};

/* Each task reads from one to three tasks of the layer before. */
static struct graph *layers(const struct family *family, uint64_t seed)
{
    struct random random = {seed};
    struct builder builder = {0};
    for (size_t task = 0; task < family->tasks; task++) {
        builder_add_task(&builder, NULL, NULL, (double)(1 + random_below(&random, 10)),
                         (double)(1 + random_below(&random, 10)));
        const size_t layer = task / family->width;
        for (size_t inputs = layer ? 1 + random_below(&random, 3) : 0; inputs > 0; inputs--)
            builder_add_edge(&builder,
                             (layer - 1) * family->width + random_below(&random, family->width),
                             task, (double)(1 + random_below(&random, 10)));
    }
    return builder_finish(&builder, NULL);
}

static struct graph *graph_from(const struct family *family, enum model model, uint64_t seed)
{
    const struct generator *generator = generator_find(family->generator);
    if (!generator)
        return layers(family, seed);
    struct recipe recipe = recipe_for(generator);
    recipe.tasks = family->tasks;
    recipe.parallelism = family->width;
    recipe.model = model;
    recipe.seed = seed;
    return generate(&recipe, NULL);
}

struct outcome {
    double cost;
    double seconds;
    double bound;
};

static struct outcome run(const char *algorithm, const struct request *request)
{
    struct result result = {0};
    need(algorithm_run(algorithm_find(algorithm), request, &result, NULL), "run an algorithm");
    const struct outcome outcome = {result.totals.cost, result.seconds, result.lower_bound};
    result_free(&result);
    return outcome;
}

struct tally {
    double ratio;
    double worst;
    double seconds;
    double slowest;
};

static void measure(const struct family *family, enum model model, uint64_t seed,
                    struct tally *tallies)
{
    struct graph *graph = graph_from(family, model, seed);
    struct request request = request_for(graph, model);
    struct outcome outcomes[COUNT_OF(rivals)];
    double best = INFINITY;
    for (size_t i = 0; i < COUNT_OF(rivals); i++) {
        outcomes[i] = run(rivals[i], &request);
        best = fmin(best, outcomes[i].cost);
    }
    struct bounds bounds = bounds_compute(&request, NULL);
    request.effort = REFERENCE_EFFORT;
    request.seed++;
    if (outcomes[AUTO].bound < best)
        best = fmin(best, run("anneal", &request).cost);
    for (size_t i = 0; i < COUNT_OF(rivals); i++) {
        tallies[i].ratio += outcomes[i].cost / best;
        tallies[i].worst = fmax(tallies[i].worst, outcomes[i].cost / best);
        tallies[i].seconds += outcomes[i].seconds;
        tallies[i].slowest = fmax(tallies[i].slowest, outcomes[i].seconds);
    }
    printf("%-8s %5zu %5zu %5s %8.4f %7.2f %10.4f %8.4f\n", family->generator, family->tasks,
           family->width, model_name(model), outcomes[AUTO].cost / best, outcomes[AUTO].seconds,
           outcomes[AUTO].bound / best, bounds.best / best);
    bounds_free(&bounds);
    graph_free(graph);
}

static void measure_small(uint64_t seed)
{
    struct tally tallies[COUNT_OF(rivals)] = {0};
    double graphs = 0;
    printf("\nCosts over the best known, which includes anneal at %d times its effort; seed %llu\n"
           "%-8s %5s %5s %5s %8s %7s %10s %8s\n",
           REFERENCE_EFFORT, (unsigned long long)seed, "graph", "tasks", "width", "model", "auto",
           "s", "its bound", "bound");
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        /* Under WLA, trees and series-parallel graphs are solved exactly. */
        for (size_t model = 0; model < (i + 2 < COUNT_OF(families) ? MODEL_COUNT : 1); model++) {
            measure(&families[i], model, seed + i, tallies);
            graphs += 1;
        }
    }
    printf("\n%-14s %8s %8s %8s %10s\n", "algorithm", "mean", "worst", "mean s", "slowest s");
    for (size_t i = 0; i < COUNT_OF(rivals); i++)
        printf("%-14s %8.4f %8.4f %8.3f %10.3f\n", rivals[i], tallies[i].ratio / graphs,
               tallies[i].worst, tallies[i].seconds / graphs, tallies[i].slowest);
    printf("auto at most 1.005 on average and 1.02 at worst: %s\n",
           verdict(tallies[AUTO].ratio / graphs <= 1.005 && tallies[AUTO].worst <= 1.02));
}

/* In a process of its own, so that the peak of memory is this graph's alone. */
static void measure_large(const struct family *family, enum model model, uint64_t seed)
{
    const pid_t child = fork();
    if (child != 0) {
        usage_of_child(child, "order a large graph");
        return;
    }
    struct graph *graph = graph_from(family, model, seed);
    const struct request request = request_for(graph, model);
    const struct outcome ours = run("auto", &request);
    double quick = INFINITY;
    for (size_t i = 0; i + 2 < COUNT_OF(rivals); i++)
        quick = fmin(quick, run(rivals[i], &request).cost);
    struct rusage used = {0};
    getrusage(RUSAGE_SELF, &used);
    const double mib = (double)used.ru_maxrss / 1024;
    printf("%-8s %5zu %5s %6.2f %6.0f %12.3f %8.3f  %s\n", family->generator, family->width,
           model_name(model), ours.seconds, mib, quick / ours.cost, ours.bound / ours.cost,
           verdict(ours.seconds <= 10 && mib <= 500 && ours.cost < quick));
    _exit(EXIT_SUCCESS);
}

/* An argument is the seed of the graphs. */
int main(int count, char **words)
{
    static const struct family large[] = {{"dag", 100000, 30}, {"layers", 100000, 100}};
    const uint64_t seed = count > 1 ? strtoull(words[1], NULL, 10) : 1;
    setvbuf(stdout, NULL, _IOLBF, 0);
    printf("\nauto on 100,000 tasks. Target: 10 s, 500 MiB, and cheaper than every quick order\n"
           "%-8s %5s %5s %6s %6s %12s %8s\n",
           "graph", "width", "model", "s", "MiB", "quick / auto", "bound");
    for (size_t i = 0; i < COUNT_OF(large) * MODEL_COUNT; i++)
        measure_large(&large[i / MODEL_COUNT], i % MODEL_COUNT, seed);
    measure_small(seed);
    return EXIT_SUCCESS;
}
