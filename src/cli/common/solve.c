#include "cli/common/solve.h"

#include "algo/ilp/ilp.h"
#include "algo/registry/algorithms.h"
#include "base/words.h"
#include "cli/common/console.h"
#include "solve/bottleneck.h"

#include <sys/stat.h>

bool check_not_overwritten(const char *output, const char *input, struct error *error)
{
    struct stat written;
    struct stat read;
    if (!output || stat(output, &written) != 0 || stat(input, &read) != 0 ||
        !S_ISREG(read.st_mode) || written.st_dev != read.st_dev || written.st_ino != read.st_ino)
        return true;
    return FAIL(error, "writing %s would replace a file that is being read: choose another name",
                excerpt(output).text);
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

enum status run_on_graph(const struct arguments *arguments, struct error *error)
{
    const struct command *command = arguments->command;
    if (command->check_usage && !command->check_usage(arguments, error))
        return STATUS_USAGE;
    const char *path = arguments->operands.words[0];
    if (!check_not_overwritten(arguments->output, path, error) ||
        !check_not_overwritten(arguments->lp_path, path, error) ||
        (arguments->order && !check_not_overwritten(arguments->output, arguments->order, error)))
        return STATUS_BAD_INPUT;
    struct loaded_graph loaded;
    if (!console_read(arguments, path, &loaded, error))
        return STATUS_BAD_INPUT;
    if (command->needs_order && !arguments->order && !loaded.graph->recorded) {
        error_set(error,
                  "%s needs the order to check: --order FILE, or order=recorded in the graph",
                  command->name);
        loaded_graph_free(&loaded);
        return STATUS_USAGE;
    }
    const struct request request = arguments_request(arguments, loaded.graph);
    const bool done = (!arguments->lp_path || write_program(arguments->lp_path, &request, error)) &&
                      output_prepare(arguments->output, error) &&
                      command->work(arguments, &request, error);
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

bool accept_order(const char *path, const struct order_file *file, const struct request *request,
                  struct result *result, struct error *error)
{
    console_say(text_string(&file->notices));
    if (file->fault_count == 0)
        return keep_if_done(solve_from(file->order, "given", request, result, error), result);
    console_say(file->faults.data);
    error_set(error, "the order is invalid, with %zu fault%s; the explorer offers a repair that %s",
              file->fault_count, plural(file->fault_count), file->repair.data);
    return input_blame(path, error);
}

bool solve_given(const struct arguments *arguments, const struct request *request,
                 struct result *result, struct error *error)
{
    if (!arguments->order)
        return keep_if_done(
            solve_from(request->graph->topological, "given", request, result, error), result);
    struct order_file file;
    const bool valid = order_read_file(arguments->order, request->graph, &file, error) &&
                       accept_order(arguments->order, &file, request, result, error);
    order_file_free(&file);
    return valid;
}

bool solve(const struct arguments *arguments, const struct request *request, struct result *result,
           struct error *error)
{
    if (arguments->order)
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
