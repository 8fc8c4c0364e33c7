#include "io/export/export.h"

#include "algo/chains/split_point.h"
#include "cli/args/help.h"
#include "cli/common/solve.h"
#include "io/file/path.h"

static bool export_graph(const struct arguments *arguments, const struct request *request,
                         struct error *error)
{
    const size_t steps = request->graph->task_count;
    if (arguments->step > steps)
        return FAIL(error, "there is no step %zu: give --step a number from 1 to %zu",
                    arguments->step, steps);
    struct result result;
    if (!solve(arguments, request, &result, error))
        return false;
    struct schedule schedule;
    schedule_init(&schedule, request->graph, result.order);
    const struct profile_figure figure = {
        .schedule = &schedule,
        .model = request->model,
        .title = path_title(arguments->operands.words[0]),
        .algorithm = result.algorithm,
        .split_point =
            split_point_find(request->graph, request->model, result.order, &result.findings),
        .step = arguments->step > 0 ? arguments->step - 1 : NONE};
    const bool written = export_schedule(arguments->output, &figure, error);
    schedule_free(&schedule);
    result_free(&result);
    return written;
}

static bool check_usage(const struct arguments *arguments, struct error *error)
{
    if (!arguments->output)
        return FAIL(error, "export needs a file to write: -o OUT.dot, -o OUT.svg or -o OUT.csv");
    return export_check_path(arguments->output, error) && check_order_source(arguments, error);
}

const struct command command_export = {
    .name = "export",
    .usage = "FILE -o OUT.{dot,svg,csv}",
    .summary = "write the styled graph, or the memory profile",
    .options = GRAPH_OPTIONS SEARCH_OPTIONS "algorithm order output step",
    .check_usage = check_usage,
    ON_ONE_GRAPH(export_graph),
    .more_help = help_list_algorithms,
};
