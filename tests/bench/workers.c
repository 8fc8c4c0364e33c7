/* Runs on several workers, on generated graphs under free=end. Time is over the larger of work / P
 * and the critical path; cost and cap are over those of the best order for one worker. */
#include "algo/auto/auto.h"
#include "base/sort.h"
#include "graph/builder.h"
#include "graph/generate.h"
#include "solve/run_bounds.h"
#include "solve/run_shifts.h"
#include "solve/solve.h"
#include "support/bench.h"

#include <stdio.h>
#include <unistd.h>

static const char *const shapes[] = {"dag",  "sp",       "intree",  "qr",
                                     "halo", "cholesky", "anomaly", "pipeline"};
static const size_t worker_counts[] = {4, 16};
static const double caps[] = {INFINITY, 1.5, 1};

struct means {
    double time;
    double cost;
    double worst; /* of the makespan over that of the best plain policy */
};

static struct graph *graph_named(const char *shape, size_t tasks)
{
    struct recipe recipe = recipe_for(generator_find(shape));
    recipe.tasks = tasks;
    struct graph *made = generate(&recipe, NULL);
    need(made, "generate a graph");
    struct graph *graph = graph_with_free_rule(made, FREE_AT_END);
    graph_free(made);
    return graph;
}

/* Without a cap, priorities by critical path; with one, the faster of banker and backfill. */
static double plain_makespan(const struct request *request, const size_t *order, const double *path)
{
    const size_t count = request->graph->task_count;
    size_t *list = COPY(size_t, order, count);
    if (isinf(request->max_peak))
        sort_indices(list, count, by_decreasing_key, path);
    struct result result;
    need(solve_from(list, "plain", request, &result, NULL) == SOLVE_DONE, "run by priorities");
    double makespan = result.totals.makespan;
    struct shifter shifter = shifter_new(request, budget_of_steps(INFINITY));
    if (!isinf(request->max_peak) && shift_book(&shifter, list, false, NONE))
        makespan = fmin(makespan, shifter.draft.makespan);
    shifter_free(&shifter);
    result_free(&result);
    free(list);
    return makespan;
}

static void measure_graph(const char *shape, struct means means[][COUNT_OF(worker_counts)])
{
    struct graph *graph = graph_named(shape, 500);
    struct request request = request_for(graph, MODEL_WSC);
    struct result alone;
    need(algorithm_run(&algorithm_auto, &request, &alone, NULL), "order a graph");
    double *path = paths_from(graph);
    double critical = 0;
    for (size_t task = 0; task < graph->task_count; task++)
        critical = fmax(critical, path[task]);
    for (size_t cap = 0; cap < COUNT_OF(caps); cap++) {
        for (size_t i = 0; i < COUNT_OF(worker_counts); i++) {
            request.workers = worker_counts[i];
            request.max_peak = caps[cap] * alone.totals.peak;
            request.slack = cap > 0 ? 0 : DEFAULT_SLACK;
            struct result run;
            need(solve_by(&algorithm_auto, &request, &run, NULL) == SOLVE_DONE, "plan a run");
            struct means *mean = &means[cap][i];
            mean->time += log(run.totals.makespan /
                              fmax(critical, graph->makespan / (double)request.workers));
            mean->cost += log(run.totals.cost / alone.totals.cost);
            mean->worst = fmax(mean->worst,
                               run.totals.makespan / plain_makespan(&request, alone.order, path));
            result_free(&run);
        }
    }
    free(path);
    result_free(&alone);
    graph_free(graph);
}

static struct usage schedule_on(const char *workers)
{
    fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        if (freopen("/dev/null", "w", stdout) && freopen("/dev/null", "w", stderr))
            execl(bench_program(), bench_program(), "schedule", "workers.dot", "--json",
                  "--workers", workers, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    return usage_of_child(child, "run cutwalk");
}

static void measure_scale(const char *shape)
{
    fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        bench_write(graph_named(shape, 100000), "workers.dot");
        _exit(EXIT_SUCCESS);
    }
    usage_of_child(child, "write a graph");
    const struct usage one = schedule_on("1");
    const struct usage many = schedule_on("64");
    printf("%-10s time %5.2f %-6s memory %5.2f %s\n", shape, many.seconds / one.seconds,
           verdict(many.seconds <= 2 * one.seconds), many.mib / one.mib,
           verdict(many.mib <= 2 * one.mib));
    remove("workers.dot");
}

int main(void)
{
    puts("100,000 tasks on 64 workers, over one worker (target: 2)");
    measure_scale("dag");
    measure_scale("halo");
    struct means means[COUNT_OF(caps)][COUNT_OF(worker_counts)] = {0};
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        measure_graph(shapes[i], means);
    puts("\nGeometric means on eight graphs of 500 tasks; the last column is the worst makespan "
         "over\n"
         "critical-path priorities (target: 1.05), or under a cap over banker and backfill (1)");
    const size_t count = COUNT_OF(shapes);
    puts("  cap  workers   time   cost  worst");
    for (size_t cap = 0; cap < COUNT_OF(caps); cap++)
        for (size_t i = 0; i < COUNT_OF(worker_counts); i++)
            printf("%5g  %7zu  %5.3f  %5.3f  %5.3f %s\n", caps[cap], worker_counts[i],
                   exp(means[cap][i].time / (double)count), exp(means[cap][i].cost / (double)count),
                   means[cap][i].worst,
                   verdict(means[cap][i].worst <= (cap > 0 ? 1 : 1.05) + 1e-9));
    return EXIT_SUCCESS;
}
