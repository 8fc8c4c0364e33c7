#include "algo/ilp/ilp.h"
#include "cli/args/help.h"
#include "cli/common/console.h"
#include "cli/common/report.h"
#include "cli/common/solve.h"
#include "io/write/explain.h"

static void print_schedule(FILE *out, const struct arguments *arguments,
                           const struct request *request, const struct result *result)
{
    if (arguments->json) {
        struct json json = json_begin(out);
        report_json(&json, request, result);
        if (arguments->explain && !result->placing.start)
            explain_json(&json, request->graph, request->model, result);
        json_end(&json);
        return;
    }
    struct schedule schedule = result_schedule(request->graph, result);
    report_steps(out, &schedule, request->model, out != stdout, request->workers > 0);
    schedule_free(&schedule);
    putc('\n', out);
    report_totals(out, request, result);
    report_standing(out, request, result);
    struct text explanation = {0};
    if (arguments->explain && !result->placing.start)
        explain_text(request->graph, request->model, result, &explanation);
    fputs(text_string(&explanation), out);
    text_free(&explanation);
}

static bool schedule_graph(const struct arguments *arguments, const struct request *request,
                           struct error *error)
{
    struct result result;
    if (!solve(arguments, request, &result, error))
        return false;
    FILE *out = output_open(arguments->output, error);
    if (out)
        print_schedule(out, arguments, request, &result);
    result_free(&result);
    return out != NULL;
}

static bool check_usage(const struct arguments *arguments, struct error *error)
{
    if (!check_order_source(arguments, error))
        return false;
    return !arguments->lp_path || chosen_algorithm(arguments, error) == &algorithm_ilp ||
           FAIL(error, "--write-lp keeps the program of ilp: add -a ilp, or use cutwalk bound");
}

const struct command command_schedule = {
    .name = "schedule",
    .usage = "FILE",
    .summary = "print the order, a step a line, then the totals",
    .options =
        GRAPH_OPTIONS SEARCH_OPTIONS "workers slack algorithm order json explain output write-lp",
    .check_usage = check_usage,
    ON_ONE_GRAPH(schedule_graph),
    .more_help = help_list_algorithms,
};
