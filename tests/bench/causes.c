/* How much of the excess two rules recover on runs with a known cause, and how long kinds and rules
 * take once the best order is known. Where a rule beats the search it sets the best order itself,
 * so the gain is also given as a share of the way down to the lower bound. */
#include "explore/diagnosis/causes.h"
#include "algo/auto/auto.h"
#include "base/phrase.h"
#include "graph/builder.h"
#include "io/load/load.h"
#include "support/bench.h"
#include "support/program.h"
#include "support/puppet.h"
#include "support/runs.h"
#include "support/trials.h"

#include <stdio.h>
#include <time.h>

#define LEAST_RECOVERED 0.8
#define MOST_SECONDS 2.0

static const char training_step[] =
    "import torch\n"
    "from torch import nn\n"
    "model = nn.Sequential(*(nn.Sequential(nn.Linear(768, 768), nn.LayerNorm(768), nn.GELU())\n"
    "                        for _ in range(12)))\n"
    "optimizer = torch.optim.SGD(model.parameters(), lr=0.01, momentum=0.9)\n"
    "for _ in range(2):\n"
    "    optimizer.zero_grad(set_to_none=True)\n"
    "    model(torch.ones(32, 768)).square().mean().backward()\n"
    "    optimizer.step()\n";

static double processor_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static void measure(const char *name, const struct graph *graph, bool rules_help)
{
    struct request request = request_for(graph, MODEL_WSC);
    request.effort = graph->task_count > 10000 ? 0.05 : 0.2;
    struct result best;
    need(algorithm_run(&algorithm_auto, &request, &best, NULL), "find the best order");
    struct schedule schedule;
    schedule_init(&schedule, graph, graph->topological);

    const double began = processor_seconds();
    struct kinds kinds = kinds_find(graph);
    struct causes causes = causes_find(&(struct diagnosis_request){
        .schedule = &schedule, .model = MODEL_WSC, .best = best.order, .kinds = &kinds});
    const double seconds = processor_seconds() - began;

    double gain = 0;
    for (size_t i = 0; i < min_size(causes.rule_count, 2); i++)
        gain += causes.rules[i].gain;
    const double share = gain / causes.excess;
    printf("%-14s %7zu %6zu %8.1f%% %-7s %8.1f%% %6.2f s %s\n", name, graph->task_count,
           causes.rule_count, 100 * share, rules_help ? verdict(share >= LEAST_RECOVERED) : "",
           100 * gain / (causes.best_cost + causes.excess - best.lower_bound), seconds,
           verdict(seconds <= MOST_SECONDS));
    fflush(stdout);
    causes_free(&causes);
    kinds_free(&kinds);
    schedule_free(&schedule);
    result_free(&best);
}

/* The slow case: rules gain a little on a graph with random kinds, so the search never rests. */
static void measure_random_kinds(void)
{
    struct graph *plain = generated("dag", 100000, 50, 1);
    struct builder builder = builder_from(plain);
    struct random random = {1};
    for (size_t task = 0; task < plain->task_count; task++)
        builder_detail_task(&builder, task, 0,
                            phrase_of("kind-%c", (char)('a' + random_below(&random, 24))).text,
                            NULL);
    struct graph *graph = builder_finish(&builder, NULL);
    measure("random kinds", graph, false);
    graph_free(graph);
    graph_free(plain);
}

static double seconds_a_step(struct puppet *puppet)
{
    const size_t steps = 300;
    puppet_keys(puppet, "p");
    const double began = processor_seconds();
    for (size_t step = 0; step < steps; step++)
        puppet_keys(puppet, "l");
    return (processor_seconds() - began) / (double)steps;
}

static void measure_steps(void)
{
    struct graph *graph = run_graph(RUN_CALIBRATION, 100000);
    bench_write(graph, "run.dot");
    graph_free(graph);
    struct puppet puppet;
    puppet_start(&puppet, "run.dot -a file --time-limit 0.1", 120, 40);
    const double by_kind = seconds_a_step(&puppet);
    puppet_keys(&puppet, "F");
    printf("A step with its screen, at 100,000 tasks: %.2f ms by kind, %.2f ms by single items\n",
           1000 * by_kind, 1000 * seconds_a_step(&puppet));
    puppet_end(&puppet);
}

static void measure_recording(void)
{
    write_file("train.py", training_step);
    struct loaded_graph loaded;
    struct error error;
    const struct run recording = run_shell("cutwalk record -o train.dot train.py");
    if (recording.status != 0) {
        printf("recorded step: not measured. %s", recording.err);
    } else {
        need(load_graph("train.dot", &(struct load_options){0}, &loaded, &error),
             "read the recording");
        measure("recorded step", loaded.graph, true);
        loaded_graph_free(&loaded);
    }
}

int main(void)
{
    static const size_t sizes[] = {160, 5000, 100000};
    printf("Rules by kind: two recover %.0f%% of the excess, in %.0f s of processor time\n",
           100 * LEAST_RECOVERED, MOST_SECONDS);
    printf("%-14s %7s %6s %9s %17s %8s\n", "run", "tasks", "rules", "recovered", "to bound",
           "time");
    for (enum poor_run run = 0; run < RUN_COUNT; run++) {
        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            struct graph *graph = run_graph(run, sizes[i]);
            measure(run_name(run), graph, run != RUN_STENCIL);
            graph_free(graph);
        }
    }
    measure_random_kinds();
    scratch_enter(NULL);
    measure_recording();
    measure_steps();
    scratch_leave(NULL);
    return 0;
}
