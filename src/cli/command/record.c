#include "cli/args/commands.h"
#include "cli/common/script.h"

#include <stdio.h>
#include <string.h>

static enum status print_python_path(struct error *error)
{
    struct text folder = {0};
    const bool found = python_path(&folder, error);
    if (found)
        puts(folder.data);
    text_free(&folder);
    return found ? STATUS_DONE : STATUS_BAD_INPUT;
}

static bool check_usage(const struct arguments *arguments, struct error *error)
{
    if (!script_named(arguments, 0))
        return FAIL(error, "record needs a Python script: cutwalk record -o run.dot script.py");
    if (!arguments->output || strcmp(arguments->output, "-") == 0)
        return FAIL(error, "standard output is the script's, so record needs a file: -o run.dot");
    return true;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    const struct script_arguments *script = &arguments->script;
    if (script->python_path)
        return print_python_path(error);
    if (!check_usage(arguments, error))
        return STATUS_USAGE;
    if (!script_check(arguments, 0, error))
        return STATUS_BAD_INPUT;
    struct python_call call = {0};
    python_call_add(&call, "record");
    if (script->pick)
        python_call_add(&call, "--pick=%zu", script->pick);
    if (script->library)
        python_call_add(&call, "--library=%s", script->library);
    script_run(&call, arguments, 0, error);
    return STATUS_BAD_INPUT;
}

const struct command command_record = {
    .name = "record",
    .usage = "-o FILE SCRIPT [-- ARGS]",
    .summary = "run a dask or PyTorch script; write its graph",
    .options = "output module pick library python-path",
    .most_operands = SIZE_MAX,
    .run = run,
};
