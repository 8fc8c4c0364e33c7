/* How soon the searches answer, on the regular patterns: by default, under a time limit, and for
 * `sweep` alone, which plans inside other people's jobs. */
#include "algo/auto/auto.h"
#include "algo/registry/algorithms.h"
#include "algo/registry/bounds.h"
#include "algo/sweep/sweep.h"
#include "base/clock.h"
#include "base/sort.h"
#include "graph/generate.h"
#include "support/bench.h"
#include "support/patterns.h"

#include <math.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

static struct graph *pattern_of(size_t index, size_t tasks)
{
    struct totals by_hand;
    return shuffled_pattern(generators[index].name, tasks, 0, 1, &by_hand);
}

/* Without the order. An algorithm that refuses has a cost of 0. */
static struct result run(const struct algorithm *algorithm, const struct graph *graph, double limit)
{
    struct request request = request_for(graph, MODEL_WSC);
    request.time_limit = limit;
    struct result result;
    const double began = clock_now();
    algorithm_run(algorithm, &request, &result, NULL);
    const struct result figures = {.totals = result.totals, .seconds = clock_now() - began};
    result_free(&result);
    return figures;
}

static double kilobytes(void)
{
    struct rusage used = {0};
    getrusage(RUSAGE_SELF, &used);
    return (double)used.ru_maxrss * 1.024;
}

/* In a process of its own, so that the peak of memory is this graph's and its sweep's alone. */
static void measure_sweep(size_t index, size_t tasks)
{
    const pid_t child = fork();
    if (child != 0) {
        usage_of_child(child, "sweep a pattern");
        return;
    }
    graph_free(pattern_of(index, 200));
    const double before = kilobytes();
    const struct graph *graph = pattern_of(index, tasks);
    const double micros = 1e6 * run(&algorithm_sweep, graph, 0).seconds / (double)graph->task_count;
    const double each = (kilobytes() - before) / (double)graph->task_count;
    printf(" %5.0f us %4.1f kB %-6s", micros, each, verdict(micros <= 100 && each <= 2));
    fflush(stdout);
    _exit(EXIT_SUCCESS);
}

static void measure_sweeps(void)
{
    puts("\nsweep for each task, at 2,000, 20,000 and 200,000 tasks. Target: 100 us and 2 kB.");
    for (size_t i = 0; i < generator_count; i++) {
        if (!generators[i].program)
            continue;
        printf("%-10s", generators[i].name);
        fflush(stdout);
        for (size_t tasks = 2000; tasks <= 200000; tasks *= 10)
            measure_sweep(i, tasks);
        putchar('\n');
    }
}

static void measure_small(void)
{
    double *seconds = NEW(double, generator_count);
    double hurried = 0;
    size_t count = 0;
    puts("\nThe default's seconds at 500 tasks, and the cost after 0.2 s over the default's at "
         "5,000.");
    for (size_t i = 0; i < generator_count; i++) {
        if (!generators[i].program)
            continue;
        struct graph *small = pattern_of(i, 500);
        struct graph *large = pattern_of(i, 5000);
        const double ratio = run(&algorithm_auto, large, 0.2).totals.cost /
                             run(&algorithm_auto, large, 0).totals.cost;
        seconds[count] = run(&algorithm_auto, small, 0).seconds;
        printf("%-10s %5.2f s %6.3f\n", generators[i].name, seconds[count++], ratio);
        hurried += ratio;
        graph_free(small);
        graph_free(large);
    }
    size_t *ranked = indices_up_to(count);
    sort_indices(ranked, count, by_increasing_key, seconds);
    const double median = seconds[ranked[count / 2]];
    printf("A median of %.2f s, target 1: %s. On average %.3f, target 1.05: %s.\n", median,
           verdict(median <= 1), hurried / (double)count, verdict(hurried / (double)count <= 1.05));
    free(ranked);
    free(seconds);
}

/* The most by which any algorithm, or the list of bounds, ends after its limit. */
static void measure_lateness(const struct graph *graph, double limit)
{
    struct request request = request_for(graph, MODEL_WSC);
    request.time_limit = limit;
    const double began = clock_now();
    struct bounds bounds = bounds_compute(&request, NULL);
    double longest = clock_now() - began;
    const char *last = "bounds";
    bounds_free(&bounds);
    for (size_t i = 0; i < algorithm_count; i++) {
        const double seconds = run(algorithms[i], graph, limit).seconds;
        last = seconds > longest ? algorithms[i]->name : last;
        longest = fmax(longest, seconds);
    }
    printf(" %5.2f s %-8s %-6s", longest - limit, last, verdict(longest <= 0.2 + 1.1 * limit));
}

int main(void)
{
    setvbuf(stdout, NULL, _IOLBF, 0);
    measure_sweeps();
    measure_small();
    puts("\nThe latest to end, at 30,000 tasks, after limits of 0.1 and 1.5 s. Target: 0.2 s + "
         "10%.");
    for (size_t i = 0; i < generator_count; i++) {
        if (!generators[i].program)
            continue;
        struct graph *graph = pattern_of(i, 30000);
        printf("%-10s", generators[i].name);
        measure_lateness(graph, 0.1);
        measure_lateness(graph, 1.5);
        putchar('\n');
        graph_free(graph);
    }
    return EXIT_SUCCESS;
}
