/* Finds the order and predicts its memory. The Python package then runs and measures it. */
#include "cli/args/arguments.h"
#include "cli/common/console.h"
#include "cli/common/script.h"
#include "cli/common/solve.h"
#include "io/text/json.h"

#include <errno.h>
#include <string.h>

static void put_memory(struct json *json, const char *key, struct totals totals)
{
    json_open(json, key, '{');
    json_put_number(json, "average", totals.average);
    json_put_number(json, "peak", totals.peak);
    json_close(json, '}');
}

static void print_plan(FILE *out, const struct request *request, const struct result *result)
{
    const struct graph *graph = request->graph;
    struct json json = json_begin(out);
    json_put_string(&json, "algorithm", result->algorithm);
    struct result recorded = result_of_order(graph, request->model, "given", graph->topological);
    put_memory(&json, "modelled", recorded.totals);
    result_free(&recorded);
    put_memory(&json, "predicted", result->totals);
    json_put_tasks(&json, "order", graph, result->order, graph->task_count);
    json_open(&json, "tasks", '[');
    for (size_t step = 0; step < graph->task_count; step++) {
        const size_t task = graph->topological[step];
        json_open(&json, NULL, '{');
        json_put_string(&json, "name", graph_name(graph, task));
        json_put_number(&json, "time", graph->time[task]);
        json_put_tasks(&json, "needs", graph, lists_at(graph->predecessors, task),
                       lists_count(graph->predecessors, task));
        json_close(&json, '}');
    }
    json_close(&json, ']');
    json_end(&json);
}

/* Python inherits the plan as an open file without a name, so nothing is left to clean up.
 * This returns only if it fails. */
static void hand_over(const struct arguments *arguments, const struct request *request,
                      const struct result *result, struct error *error)
{
    FILE *plan = tmpfile();
    if (plan)
        print_plan(plan, request, result);
    if (plan && fflush(plan) == 0 && !ferror(plan)) {
        struct python_call call = {0};
        python_call_add(&call, "replay");
        python_call_add(&call, "--plan=%d", fileno(plan));
        python_call_add(&call, "--graph=%s", arguments->operands.words[0]);
        if (arguments->json)
            python_call_add(&call, "--json");
        if (arguments->script.before)
            python_call_add(&call, "--before=%s", arguments->script.before);
        script_run(&call, arguments, 1, error);
    } else {
        error_set(error, "cannot write a temporary file: %s; make room in /tmp", strerror(errno));
    }
    if (plan)
        fclose(plan);
}

/* Nobody who asks for less memory wants a higher peak, so the recorded peak is the cap, unless the
 * user has chosen an order, an algorithm or a cap. The search starts from an order that meets it.
 */
static struct request with_recorded_peak(const struct arguments *arguments,
                                         const struct request *request)
{
    struct request capped = *request;
    if (!arguments->order && !arguments->algorithm && !arguments_have(arguments, "max-peak")) {
        capped.start = request->graph->topological;
        capped.max_peak = request_totals(request, capped.start).peak;
    }
    return capped;
}

static bool replay_graph(const struct arguments *arguments, const struct request *request,
                         struct error *error)
{
    if (!request->graph->recorded)
        return FAIL(error, "the graph is no recording, since it lacks order=recorded: make one "
                           "with cutwalk record -o run.dot script.py");
    const struct request capped = with_recorded_peak(arguments, request);
    struct result result;
    if ((!arguments->script.plan && !script_check(arguments, 1, error)) ||
        !solve(arguments, &capped, &result, error))
        return false;
    FILE *out = NULL;
    if (result.stopped)
        error_set(error, "nothing was replayed: --time-limit keeps the search short");
    else if (!arguments->script.plan)
        hand_over(arguments, request, &result, error);
    else if ((out = output_open(arguments->output, error)))
        print_plan(out, request, &result);
    result_free(&result);
    return out != NULL;
}

static bool check_usage(const struct arguments *arguments, struct error *error)
{
    if (!script_named(arguments, 1) && !arguments->script.plan)
        return FAIL(error, "replay needs the recording and its script: cutwalk replay run.dot "
                           "script.py");
    return check_order_source(arguments, error);
}

const struct command command_replay = {
    .name = "replay",
    .usage = "FILE SCRIPT [-- ARGS]",
    .summary = "run a dask script in a better order, and measure",
    .options = SEARCH_OPTIONS "algorithm order json output module before plan",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .run = run_on_graph,
    .check_usage = check_usage,
    .work = replay_graph,
};
