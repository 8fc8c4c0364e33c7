#include "base/words.h"
#include "cli/args/help.h"
#include "cli/common/console.h"
#include "cli/common/solve.h"
#include "io/file/child.h"
#include "tui/loop/explorer.h"

#include <sys/stat.h>
#include <unistd.h>

static bool graph_is_piped_in(void)
{
    struct stat input;
    return fstat(STDIN_FILENO, &input) == 0 &&
           (S_ISFIFO(input.st_mode) || (S_ISREG(input.st_mode) && input.st_size > 0));
}

/* A file that fails does not keep the others from their turn, but Ctrl-C does. */
static enum status schedule_each(const struct arguments *arguments, struct error *error)
{
    const struct word_list files = arguments->operands;
    if (files.count == 0 || (files.count > 1 && arguments->output)) {
        error_set(error, files.count == 0 ? "name a graph to schedule; the explorer, which offers "
                                            "samples, needs a terminal"
                                          : "-o takes the schedule of one file, not of several");
        return STATUS_USAGE;
    }
    enum status worst = STATUS_DONE;
    for (size_t i = 0; i < files.count && worst != STATUS_USAGE && !console_was_interrupted();
         i++) {
        struct arguments one = *arguments;
        one.command = &command_schedule;
        one.operands = (struct word_list){files.words + i, 1, 1};
        if (files.count > 1 && !arguments->json)
            printf("%s# %s\n", i > 0 ? "\n" : "", excerpt(files.words[i]).text);
        struct error reason;
        const enum status status = command_schedule.run(&one, &reason);
        if (status == STATUS_DONE)
            continue;
        if (worst != STATUS_DONE)
            console_say(error->message);
        *error = reason;
        worst = status;
    }
    return worst;
}

static enum status explore(const struct arguments *arguments, struct error *error)
{
    const struct word_list files = arguments->operands;
    if (!check_order_source(arguments, error))
        return STATUS_USAGE;
    struct loaded_graph first = {0};
    struct arguments keeping = *arguments;
    keeping.load.keep_dot = true;
    child_launcher_start(); /* now, so that it keeps no copy of the graph */
    if (files.count > 0 && !console_read(&keeping, files.words[0], &first, error)) {
        child_launcher_stop();
        return STATUS_BAD_INPUT;
    }
    const struct explorer_options options = {
        .paths = files.words,
        .path_count = files.count,
        .first = first.graph ? &first : NULL,
        .load = arguments->load,
        .algorithm = arguments->algorithm ? chosen_algorithm(arguments, error) : NULL,
        .has_model = arguments_have(arguments, "model"),
        .settings = arguments_request(arguments, NULL),
        .order_path = arguments->order,
        .earlier_orders = arguments->orders.words,
        .earlier_order_count = arguments->orders.count - (arguments->order != NULL),
        .ascii = arguments->ascii,
    };
    const bool done = explorer_run(&options, error);
    loaded_graph_free(&first);
    return done ? STATUS_DONE : STATUS_BAD_INPUT;
}

static enum status run(const struct arguments *given, struct error *error)
{
    struct arguments arguments = *given;
    const char *standard_input = "-";
    if (arguments.operands.count == 0 && graph_is_piped_in())
        arguments.operands = (struct word_list){&standard_input, 1, 1};
    const bool printing =
        arguments.json || arguments.explain || arguments.output || !isatty(STDOUT_FILENO);
    return printing ? schedule_each(&arguments, error) : explore(&arguments, error);
}

const struct command command_explore = {
    .usage = "[FILE...]",
    .summary = "walk through the order in the terminal",
    .options = GRAPH_OPTIONS SEARCH_OPTIONS "workers slack algorithm order json explain output",
    .most_operands = SIZE_MAX,
    .run = run,
    .more_help = help_list_algorithms,
};
