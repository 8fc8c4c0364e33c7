#include "explore/export/export.h"

#include "cli/args/help.h"
#include "cli/common/solve.h"
#include "graph/builder.h"
#include "io/file/path.h"

static bool export_graph(const struct arguments *arguments, const struct request *request,
                         struct error *error)
{
    const size_t steps = request->graph->task_count;
    if (arguments->step > steps)
        return FAIL(error, "there is no step %zu: give --step a number from 1 to %zu",
                    arguments->step, steps);
    struct result result;
    const bool as_it_ran = arguments->read->run.start && !arguments->algorithm;
    if (!(as_it_ran ? solve_given : solve)(arguments, request, &result, error))
        return false;
    struct graph *copy = graph_with_free_rule(request->graph, request->graph->free_rule);
    struct session *session = session_new(copy, request->model);
    session_set_aim(session, aim_of(request));
    session_show(session, &result, NULL, false);
    const bool written =
        export_session(arguments->output, session, path_title(arguments->operands.words[0]),
                       arguments->step > 0 ? arguments->step - 1 : NONE, error);
    session_free(session);
    result_free(&result);
    return written;
}

static bool check_usage(const struct arguments *arguments, struct error *error)
{
    if (!arguments->output)
        return FAIL(error, "export needs a file to write: -o OUT.dot, -o OUT.svg, -o OUT.csv, -o "
                           "OUT.html or -o OUT.json");
    return export_check_path(arguments->output, error) && check_order_source(arguments, error);
}

const struct command command_export = {
    .name = "export",
    .usage = "FILE -o OUT.{dot,svg,csv,html,json}",
    .summary = "write the graph, a figure, a table, a page or a trace",
    .options = GRAPH_OPTIONS SEARCH_OPTIONS "workers slack algorithm order output step",
    .check_usage = check_usage,
    ON_ONE_GRAPH(export_graph),
    .more_help = help_list_algorithms,
};
