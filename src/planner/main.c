/* cutwalk-planner: the searches without the explorer, as a child process of the Python package. A
 * process can be killed when it hangs, and takes nobody with it when memory runs out. It reads one
 * request (sections.h) and prints one JSON object. */
#include "algo/auto/auto.h"
#include "io/text/result_json.h"
#include "planner/advice.h"
#include "solve/solve.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

#define PROGRAM "cutwalk-planner"

static void out_of_memory(void)
{
    fputs(PROGRAM ": the planner ran out of memory\n", stderr);
    _Exit(EXIT_FAILURE);
}

/* When Linux must kill something for its memory, that should be the planner and not the job. */
static void volunteer_for_killing(void)
{
    FILE *score = fopen("/proc/self/oom_score_adj", "w");
    if (score) {
        fputs("1000", score);
        fclose(score);
    }
}

static struct request request_of(const struct sections *sections, const struct graph *graph)
{
    struct request request = request_for(graph, MODEL_WSC);
    request.goal = sections_number(sections, "least_peak", 0) > 0 ? GOAL_PEAK : GOAL_AVERAGE;
    request.max_peak = sections_number(sections, "max_peak", INFINITY);
    request.time_limit = sections_number(sections, "time_limit", 0);
    if (sections_find(sections, "threads").count > 0)
        request.threads = sections_count(sections, "threads");
    return request;
}

static bool print_schedule(const struct sections *sections, struct request *request,
                           struct error *error)
{
    if (sections_find(sections, "workers").count > 0)
        request->workers = sections_count(sections, "workers");
    struct result result;
    const enum solved solved = solve_by(&algorithm_auto, request, &result, error);
    if (solved == SOLVE_DONE) {
        struct json json = json_begin(stdout);
        report_json(&json, request, &result);
        json_end(&json);
    }
    if (solved != SOLVE_FAILED)
        result_free(&result);
    return solved == SOLVE_DONE;
}

static bool print_advice(const struct sections *job, const struct request *request,
                         struct error *error)
{
    struct advice advice;
    if (!advise(job, request, &advice, error))
        return false;
    struct json json = json_begin(stdout);
    json_put_bool(&json, "planned", *advice.reason == '\0');
    json_put_string(&json, "reason", advice.reason);
    json_open(&json, "order", '[');
    for (size_t step = 0; step < request->graph->task_count; step++)
        json_put_count(&json, NULL, advice.order[step]);
    json_close(&json, ']');
    json_end(&json);
    free(advice.order);
    return true;
}

static bool print_model(const struct sections *job, const struct graph *graph, struct error *error)
{
    struct rehearsal outcome;
    if (!model_runtime(job, graph, &outcome, error))
        return false;
    struct json json = json_begin(stdout);
    json_put_number(&json, "average", outcome.average);
    json_put_number(&json, "peak", outcome.peak);
    json_put_number(&json, "makespan", outcome.makespan);
    json_end(&json);
    return true;
}

static bool answer(const struct sections *sections, const struct graph *graph, struct error *error)
{
    struct request request = request_of(sections, graph);
    if (strcmp(sections->command, "schedule") == 0)
        return print_schedule(sections, &request, error);
    if (strcmp(sections->command, "advise") == 0)
        return print_advice(sections, &request, error);
    if (strcmp(sections->command, "model") == 0)
        return print_model(sections, graph, error);
    return FAIL(error, "the planner has no such command: install cutwalk again");
}

int main(int count, char **words)
{
    (void)words;
    if (count > 1 || isatty(STDIN_FILENO)) {
        fputs(PROGRAM ": cutwalk's Python package starts this program: see cutwalk-run(1)\n",
              stderr);
        return 2;
    }
    alloc_on_failure(out_of_memory);
    volunteer_for_killing();
    struct error error;
    struct sections sections;
    struct graph *graph =
        sections_read(stdin, &sections, &error) ? sections_graph(&sections, &error) : NULL;
    const bool answered = graph && answer(&sections, graph, &error) &&
                          (fflush(stdout) == 0 || FAIL(&error, "the planner cannot write"));
    if (!answered)
        fprintf(stderr, PROGRAM ": %s\n", error.message);
    graph_free(graph);
    sections_free(&sections);
    return answered ? EXIT_SUCCESS : EXIT_FAILURE;
}
