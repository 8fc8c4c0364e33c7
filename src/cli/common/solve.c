#include "cli/common/solve.h"

#include "algo/ilp/ilp.h"
#include "algo/registry/algorithms.h"
#include "base/words.h"
#include "cli/common/console.h"
#include "io/file/path.h"
#include "io/load/formats.h"
#include "io/text/json.h"
#include "solve/bottleneck.h"

#include <string.h>
#include <unistd.h>

bool check_not_overwritten(const char *output, const char *input, struct error *error)
{
    const char *read = strcmp(input, "-") == 0 ? "/dev/stdin" : input;
    if (!output || strcmp(output, "-") == 0 || access(read, F_OK) != 0 ||
        !path_is_same(read, output))
        return true;
    return FAIL(error, "writing %s would replace a file that is being read: choose another name",
                excerpt(output).text);
}

bool check_no_graph_lost(const char *output, bool writes_dot, struct error *error)
{
    const char *kind = output && strcmp(output, "-") != 0 ? graph_file_kind(output) : NULL;
    return !kind || (writes_dot && strcmp(kind, KIND_DOT) == 0) ||
           FAIL(error, "%s is %s, which this output would replace: choose another name",
                excerpt(output).text, kind);
}

/* The ending of a name chooses the format only for export. */
static void note_odd_ending(const struct arguments *arguments)
{
    static const char *const endings[] = {".dot", ".gv",  ".svg",  ".html", ".htm", ".csv",
                                          ".png", ".pdf", ".onnx", ".json", NULL};
    const char *ending = arguments->output ? strrchr(arguments->output, '.') : NULL;
    if (!ending || word_among(ending, endings) == NONE ||
        (arguments->json && word_is(ending, ".json")))
        return;
    struct error notice;
    error_set(
        &notice,
        "%s gets %s, whatever its ending: %s`cutwalk export` writes .dot, .svg, .csv and .html",
        excerpt(arguments->output).text, arguments->json ? "JSON" : "plain text",
        word_is(ending, ".json") ? "--json gives JSON, and " : "");
    console_say(notice.message);
}

static bool check_outputs(const struct arguments *arguments, struct error *error)
{
    const bool exports = command_takes(arguments->command, "step");
    const char *const outputs[] = {arguments->output, arguments->lp_path};
    for (size_t i = 0; i < COUNT_OF(outputs); i++)
        if (outputs[i] &&
            (!check_not_overwritten(outputs[i], arguments->operands.words[0], error) ||
             (arguments->order && !check_not_overwritten(outputs[i], arguments->order, error)) ||
             !check_no_graph_lost(
                 outputs[i],
                 exports && (path_ends_in(outputs[i], ".dot") || path_ends_in(outputs[i], ".gv")),
                 error)))
            return false;
    if (outputs[0] && outputs[1] && strcmp(outputs[0], "-") != 0 &&
        path_is_same(outputs[0], outputs[1]))
        return FAIL(error, "-o and --write-lp would both write %s: choose another name for one",
                    excerpt(outputs[0]).text);
    if (!exports)
        note_odd_ending(arguments);
    return true;
}

static bool write_program(const char *path, const struct request *request, struct error *error)
{
    struct text program = {0};
    FILE *out = ilp_program(request->graph, request->model, &program, error)
                    ? output_open(path, error)
                    : NULL;
    if (out)
        fputs(text_string(&program), out);
    text_free(&program);
    return out && output_close(error);
}

void print_faults(const struct arguments *arguments, const char *faults, struct error *error)
{
    const bool wanted = arguments->json && arguments->command->needs_order;
    FILE *out = wanted ? output_open(arguments->output, error) : NULL;
    if (!out)
        return;
    struct json json = json_begin(out);
    json_put_bool(&json, "valid", false);
    json_put_lines(&json, "faults", faults);
    json_end(&json);
}

/* The order comes before any work, since a run gives the graph its times and its workers. */
static bool work_with_order(const struct arguments *given, const struct graph *graph,
                            struct error *error)
{
    struct order_file file;
    struct arguments arguments = *given;
    const size_t workers = command_takes(given->command, "workers") ? given->load.workers : 1;
    if (given->order ? !order_read_file(workers, given->order, graph, &file, error)
                     : !order_read_graph(workers, graph, &file, error)) {
        print_faults(given, error->message, error);
        return false;
    }
    arguments.read = &file;
    struct graph *timed = file.run.start && !logged_run_keeps_times(&file.run, graph)
                              ? logged_run_graph(&file.run, graph)
                              : NULL;
    struct request request = arguments_request(given, timed ? timed : graph);
    if (file.run.start)
        request.workers = logged_run_workers(&file.run);
    const bool done = (!given->lp_path || write_program(given->lp_path, &request, error)) &&
                      output_prepare(given->output, error) &&
                      given->command->work(&arguments, &request, error);
    order_file_free(&file);
    graph_free(timed);
    return done;
}

enum status run_on_graph(const struct arguments *arguments, struct error *error)
{
    const struct command *command = arguments->command;
    if (command->check_usage && !command->check_usage(arguments, error))
        return STATUS_USAGE;
    const char *path = arguments->operands.words[0];
    if (!check_outputs(arguments, error))
        return STATUS_BAD_INPUT;
    for (size_t i = 0; i < arguments->orders.count; i++)
        if (!check_not_overwritten(arguments->output, arguments->orders.words[i], error))
            return STATUS_BAD_INPUT;
    struct loaded_graph loaded;
    if (!console_read(arguments, path, &loaded, error))
        return STATUS_BAD_INPUT;
    if (command->needs_order && !arguments->order && !loaded.graph->recorded &&
        arguments->load.workers != WORKERS_OF_LOG) {
        error_set(error,
                  "%s needs the order to check: --order FILE, or order=recorded in the graph",
                  command->name);
        loaded_graph_free(&loaded);
        return STATUS_USAGE;
    }
    const bool done = work_with_order(arguments, loaded.graph, error);
    loaded_graph_free(&loaded);
    return done ? STATUS_DONE : STATUS_BAD_INPUT;
}

static const char *algorithm_name(size_t index)
{
    return algorithms[index]->name;
}

const struct algorithm *chosen_algorithm(const struct arguments *arguments, struct error *error)
{
    const char *name = arguments->algorithm ? arguments->algorithm : "auto";
    const size_t index = choice_find("algorithm", name, algorithm_name, algorithm_count, error);
    return index == NONE ? NULL : algorithms[index];
}

bool check_order_source(const struct arguments *arguments, struct error *error)
{
    if (arguments->order && arguments->algorithm)
        return FAIL(error, "--order and --algorithm each give the order: leave one out");
    if (arguments->load.workers == WORKERS_OF_LOG && arguments->algorithm)
        return FAIL(error, "--workers log and --algorithm each give the run: leave one out, or "
                           "give a number of workers");
    return chosen_algorithm(arguments, error) != NULL;
}

/* A command has no use for a result over its cap. */
static bool keep_if_done(enum solved solved, struct result *result)
{
    if (solved == SOLVE_OVER_CAP)
        result_free(result);
    return solved == SOLVE_DONE;
}

bool solve_with(const struct algorithm *algorithm, const struct request *request,
                struct result *result, struct error *error)
{
    struct watch watch;
    struct request watched = *request;
    watched.monitor = watch_begin(&watch, algorithm->name);
    const enum solved solved = solve_by(algorithm, &watched, result, error);
    const bool interrupted = watch_end(&watch);
    console_say(text_string(&result->notices));
    const bool done = keep_if_done(solved, result);
    result->stopped = interrupted;
    return done;
}

enum solved accept_order(const char *path, const struct order_file *file,
                         const struct request *request, struct result *result, struct error *error)
{
    console_say(text_string(&file->notices));
    if (file->run.start)
        return solve_as_run(&file->run, "given", request, result, error);
    if (file->fault_count == 0)
        return solve_from(file->order, "given", request, result, error);
    console_say(file->faults.data);
    error_set(error, "the order is invalid, with %zu fault%s; the explorer offers a repair that %s",
              file->fault_count, plural(file->fault_count), file->repair.data);
    if (path)
        input_blame(path, error);
    return SOLVE_FAILED;
}

bool solve_given(const struct arguments *arguments, const struct request *request,
                 struct result *result, struct error *error)
{
    return keep_if_done(accept_order(arguments->order, arguments->read, request, result, error),
                        result);
}

bool solve(const struct arguments *arguments, const struct request *request, struct result *result,
           struct error *error)
{
    if (arguments->order || arguments->load.workers == WORKERS_OF_LOG)
        return solve_given(arguments, request, result, error);
    const struct algorithm *algorithm = chosen_algorithm(arguments, error);
    if (!algorithm)
        return false;
    if (!solve_with(algorithm, request, result, error)) {
        if (!result->stopped)
            bottleneck_explain_refusal(algorithm, request, error);
        return false;
    }
    if (result->stopped)
        console_say("interrupted: this is the best order so far");
    return true;
}
