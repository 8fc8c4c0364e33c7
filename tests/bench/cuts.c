/* How fast `cuts` proves random k-chains and pumpkins, and how it ends where it cannot. */
#include "algo/chains/phase_cut.h"
#include "graph/generate.h"
#include "support/bench.h"

#include <math.h>
#include <stdio.h>

#define SEEDS 5

/* What became of several graphs. */
struct tally {
    size_t graphs;
    size_t proven;
    double slowest;
    double widest_gap;
};

/* Frees the graph. */
static void solve(struct graph *graph, double time_limit, struct tally *tally)
{
    struct request request = request_for(graph, MODEL_WSC);
    request.time_limit = time_limit;
    struct result result = {0};
    need(algorithm_run(&algorithm_cuts, &request, &result, NULL), "run cuts");
    tally->graphs++;
    tally->proven += result.optimal;
    tally->slowest = fmax(tally->slowest, result.seconds);
    tally->widest_gap =
        fmax(tally->widest_gap, number_excess(result.totals.cost, result.lower_bound));
    result_free(&result);
    graph_free(graph);
}

/* k-chains and pumpkins, with weights up to 10 and up to 10,000. */
static struct tally solve_random(size_t tasks, size_t chains, uint64_t seeds, double time_limit)
{
    struct tally tally = {0};
    for (uint64_t i = 0; i < 4 * seeds; i++) {
        struct recipe recipe = recipe_for(generator_find(i % 2 ? "pumpkin" : "kchain"));
        recipe.tasks = tasks;
        recipe.chains = chains;
        recipe.max_time = recipe.max_size = i / 2 % 2 ? 10000 : 10;
        recipe.seed = 1 + i / 4;
        solve(generate(&recipe, NULL), time_limit, &tally);
    }
    return tally;
}

/* A k-chain that compression cannot shorten: along each chain the sizes fall ever more slowly. */
static struct tally solve_incompressible(size_t chains, size_t length)
{
    struct random random = {1};
    struct builder builder = {0};
    builder_add_task(&builder, NULL, NULL, 1, 30 * (double)(length * length));
    for (size_t chain = 0; chain < chains; chain++) {
        const double time = (double)(1 + random_below(&random, 100));
        const double size = (double)(1 + random_below(&random, 100));
        for (size_t left = length, before = 0; left-- > 0;) {
            const size_t task =
                builder_add_task(&builder, NULL, NULL, time, size * (double)(left * left));
            builder_add_edge(&builder, before, task, 0);
            before = task;
        }
    }
    struct tally tally = {0};
    solve(builder_finish(&builder, NULL), 0, &tally);
    return tally;
}

static void print_row(const char *kind, size_t tasks, size_t chains, struct tally tally,
                      double target)
{
    printf("%-15s %8zu %7zu %3zu/%-3zu %8.3f s %9s", kind, tasks, chains, tally.proven,
           tally.graphs, tally.slowest, number_percent(tally.widest_gap).text);
    if (target > 0)
        printf("  %2.0f s: %s", target,
               verdict(tally.proven == tally.graphs && tally.slowest < target));
    printf("\n");
    fflush(stdout);
}

static void print_most_chains(void)
{
    static const size_t counts[] = {50, 100, 200, 400, 700, 1022};
    size_t most = 0;
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        const struct tally tally = solve_random(1024, counts[i], SEEDS, 10);
        print_row("random", 1024, counts[i], tally, 10);
        if (tally.proven < tally.graphs)
            break;
        most = counts[i];
    }
    printf("most chains proven in 10 s at 1024 tasks: %zu; a pumpkin has room for 1022\n", most);
}

int main(void)
{
    static const struct {
        size_t tasks;
        size_t chains;
        uint64_t seeds;
        double target;
    } random[] = {
        {256, 5, SEEDS, 1},     {1024, 10, SEEDS, 1},   {1024, 20, SEEDS, 1}, {256, 30, SEEDS, 5},
        {1024, 30, SEEDS, 0},   {4096, 50, SEEDS, 0},   {20000, 1000, 1, 0},  {1000000, 2, 1, 0},
        {100002, 100000, 1, 0}, {400000, 100000, 1, 0},
    };
    static const size_t incompressible[][2] = {{10, 100}, {100, 10}, {100, 100}, {2, 500000}};
    printf("cuts\n%-15s %8s %7s %7s %10s %9s  %s\n", "graphs", "tasks", "chains", "proven",
           "slowest", "worst gap", "target");
    for (size_t i = 0; i < COUNT_OF(random); i++)
        print_row("random", random[i].tasks, random[i].chains,
                  solve_random(random[i].tasks, random[i].chains, random[i].seeds, 0),
                  random[i].target);
    for (size_t i = 0; i < COUNT_OF(incompressible); i++) {
        const size_t chains = incompressible[i][0];
        const size_t length = incompressible[i][1];
        print_row("incompressible", 1 + chains * length, chains,
                  solve_incompressible(chains, length), 0);
    }
    print_most_chains();
    return EXIT_SUCCESS;
}
