#include "cli/args/commands.h"
#include "cli/common/script.h"
#include "cli/common/solve.h"
#include "io/load/formats.h"
#include "io/onnx/onnx_read.h"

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

static bool check_model_usage(const struct arguments *arguments, struct error *error)
{
    if (!arguments->output || strcmp(arguments->output, "-") == 0)
        return FAIL(error, "record needs a file for the graph: -o run.dot");
    if (arguments->operands.count > 1)
        return FAIL(error, "an ONNX model takes no arguments: give its arrays with --inputs");
    if (arguments->script.pick || arguments->script.library)
        return FAIL(error, "--pick and --library are for a script, not for an ONNX model");
    return true;
}

static enum status record_model(const struct arguments *arguments, struct error *error)
{
    const char *inputs = arguments->script.inputs;
    if (!check_model_usage(arguments, error))
        return STATUS_USAGE;
    if (!script_check(arguments, 0, error) ||
        (inputs && !check_not_overwritten(arguments->output, inputs, error)))
        return STATUS_BAD_INPUT;
    struct python_call call = {0};
    python_call_add(&call, "record-onnx");
    if (inputs)
        python_call_add(&call, "--inputs=%s", inputs);
    for (size_t i = 0; i < arguments->load.dim_count; i++)
        python_call_add(&call, "--dim=%s", arguments->load.dims[i]);
    script_run(&call, arguments, 0, error);
    return STATUS_BAD_INPUT;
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
    if (!script->module && arguments->operands.count > 0 &&
        graph_format_reading(arguments->operands.words[0]) == &format_onnx)
        return record_model(arguments, error);
    if (!check_usage(arguments, error))
        return STATUS_USAGE;
    if (!script_check(arguments, 0, error))
        return STATUS_BAD_INPUT;
    if (script->inputs || arguments->load.dim_count > 0) {
        error_set(error, "--inputs and --dim are for an ONNX model: put a script's own options "
                         "after --");
        return STATUS_USAGE;
    }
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
    .usage = "-o FILE SCRIPT [-- ARGS] | MODEL",
    .summary = "record a run of dask, PyTorch or ONNX as a graph",
    .options = "output module pick library inputs dim python-path",
    .most_operands = SIZE_MAX,
    .run = run,
};
