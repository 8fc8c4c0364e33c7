#include "base/words.h"
#include "cli/args/commands.h"
#include "cli/common/console.h"
#include "explore/practice/homework.h"
#include "tui/loop/explorer.h"

#include <unistd.h>

static void list_exercises(void)
{
    puts("\nExercises:");
    for (size_t kind = 0; kind < EXERCISE_KIND_COUNT; kind++)
        printf("  %-10s %s\n", exercise_name(kind), exercise_summary(kind));
}

/* Without a terminal: the exercise as a file, for a sheet or a slide. */
static bool print_exercise(const struct exercise_request *request, struct error *error)
{
    struct exercise exercise;
    if (!exercise_open(&exercise, request, error))
        return false;
    FILE *out = output_open(NULL, error);
    if (out)
        homework_write_graph(out, &exercise);
    exercise_free(&exercise);
    return out != NULL;
}

static bool check_homework(const struct arguments *arguments, struct error *error)
{
    if (arguments->sheets == 0)
        return !arguments->output ||
               FAIL(error, "-o names the folder for homework: add --sheets N");
    if (arguments->operands.count == 0)
        return FAIL(error, "name the exercise for the sheets: order, split, min-cut or mend");
    if (arguments->operands.count > 1)
        return FAIL(error, "each sheet gets a graph of its own: leave out the file");
    if (arguments->load.has_free_rule && arguments->load.free_rule == FREE_AT_END)
        return FAIL(error, "the sheets free data as its last reader starts: leave out --free");
    if (arguments->sheets > MOST_SHEETS)
        return FAIL(error, "--sheets takes at most %d: use another --seed for more", MOST_SHEETS);
    return arguments->output || FAIL(error, "--sheets needs a folder to write to: add -o DIR");
}

static enum status write_homework(const struct arguments *arguments,
                                  const struct exercise_request *request, struct error *error)
{
    if (!homework_write(arguments->output, request, arguments->sheets, error))
        return STATUS_BAD_INPUT;
    printf("Wrote %zu graph%s to %s. Print sheets.html for the students, and keep key.html and "
           "key.csv.\n",
           arguments->sheets, plural(arguments->sheets), arguments->output);
    return STATUS_DONE;
}

static enum status offer_exercises(const struct arguments *arguments, struct error *error)
{
    if (!isatty(STDOUT_FILENO)) {
        puts("Name an exercise, as in: cutwalk practice order");
        list_exercises();
        return STATUS_DONE;
    }
    const struct explorer_options options = {
        .settings = arguments_request(arguments, NULL),
        .ascii = arguments->ascii,
        .exercise = &(struct exercise_request){.kind = EXERCISE_KIND_COUNT}};
    return explorer_run(&options, error) ? STATUS_DONE : STATUS_BAD_INPUT;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    const struct word_list words = arguments->operands;
    if (!check_homework(arguments, error))
        return STATUS_USAGE;
    if (words.count == 0)
        return offer_exercises(arguments, error);
    const size_t kind =
        choice_find("exercise", words.words[0], exercise_name, EXERCISE_KIND_COUNT, error);
    if (kind == NONE)
        return STATUS_USAGE;
    const bool has_model = arguments_have(arguments, "model");
    const enum model own = kind == EXERCISE_SPLIT ? MODEL_WSC : MODEL_WLA;
    if (has_model && (kind == EXERCISE_SPLIT || kind == EXERCISE_MIN_CUT) &&
        arguments->model != own) {
        error_set(error, "%s is about %s: leave out --model", exercise_name(kind), model_name(own));
        return STATUS_USAGE;
    }
    struct loaded_graph first = {0};
    struct arguments keeping = *arguments;
    keeping.load.keep_dot = true;
    if (words.count > 1 && !console_read(&keeping, words.words[1], &first, error))
        return STATUS_BAD_INPUT;
    const struct exercise_request request = {
        (enum exercise_kind)kind, first.graph,
        has_model || !first.graph ? arguments->model : first.graph->default_model, arguments->seed};
    if (arguments->sheets > 0)
        return write_homework(arguments, &request, error);
    const struct explorer_options options = {.paths = words.words + 1,
                                             .path_count = words.count - 1,
                                             .first = first.graph ? &first : NULL,
                                             .load = arguments->load,
                                             .has_model = has_model,
                                             .settings = arguments_request(arguments, NULL),
                                             .ascii = arguments->ascii,
                                             .exercise = &request};
    const bool done =
        isatty(STDOUT_FILENO) ? explorer_run(&options, error) : print_exercise(&request, error);
    loaded_graph_free(&first);
    return done ? STATUS_DONE : STATUS_BAD_INPUT;
}

const struct command command_practice = {
    .name = "practice",
    .usage = "[EXERCISE [FILE]]",
    .summary = "work an exercise, or write homework sheets",
    .options = GRAPH_OPTIONS "seed sheets output",
    .most_operands = 2,
    .run = run,
    .more_help = list_exercises,
};
