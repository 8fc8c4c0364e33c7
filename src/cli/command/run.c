#include "cli/args/commands.h"
#include "cli/common/script.h"
#include "io/file/samples.h"

#include <math.h>
#include <string.h>

#define PLANNER "cutwalk-planner"

static bool check_usage(const struct arguments *arguments, struct error *error)
{
    if (!script_named(arguments, 0))
        return FAIL(error, "run needs a Python script: cutwalk run script.py");
    if (arguments->output && strcmp(arguments->output, "-") == 0)
        return FAIL(error, "standard output is the script's, so -o needs a file: -o run.dot");
    return true;
}

/* The package cannot know of a build folder outside the source. Without a planner it says so. */
static void name_planner(void)
{
    static const char *const places[] = {"../libexec/cutwalk", ".", NULL};
    struct text path = {0};
    if (installed_folder(&path, places, PLANNER)) {
        text_add(&path, "/" PLANNER);
        setenv("CUTWALK_PLANNER", path.data, false);
    }
    text_free(&path);
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    if (!check_usage(arguments, error))
        return STATUS_USAGE;
    if (!script_check(arguments, 0, error))
        return STATUS_BAD_INPUT;
    name_planner();
    struct python_call call = {.usual_hashes = true};
    python_call_add(&call, "run");
    if (isfinite(arguments->max_peak))
        python_call_add(&call, "--max-peak=%s", number_exact(arguments->max_peak).text);
    if (arguments->time_limit > 0)
        python_call_add(&call, "--time-limit=%s", number_exact(arguments->time_limit).text);
    script_run(&call, arguments, 0, error);
    return STATUS_BAD_INPUT;
}

static const char *const own_help[] = {
    "output",     "write what really ran, for the explorer",
    "max-peak",   "hold tasks back, so that the results fit",
    "time-limit", "give up on a plan that takes longer",
    NULL,
};

const struct command command_run = {
    .name = "run",
    .usage = "SCRIPT [-- ARGS]",
    .summary = "run a dask script in an order that holds less",
    .options = "output module max-peak time-limit",
    .most_operands = SIZE_MAX,
    .run = run,
    .own_help = own_help,
};
