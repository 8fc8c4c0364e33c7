#include "base/words.h"
#include "cli/args/commands.h"
#include "cli/common/console.h"
#include "io/write/dot_write.h"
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
    struct text comment = {0};
    exercise_question(&exercise, &comment);
    if (exercise.kind == EXERCISE_MEND)
        text_add(&comment, "\n// The order to mend:");
    for (size_t step = 0; step < exercise.placed; step++)
        text_printf(&comment, " %s", graph_label(exercise.graph, exercise.schedule.order[step]));
    FILE *out = output_open(NULL, error);
    if (out)
        dot_write_graph(out, exercise.graph, comment.data);
    text_free(&comment);
    exercise_free(&exercise);
    return out != NULL;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    const struct word_list words = arguments->operands;
    if (words.count == 0) {
        error_set(error, "name an exercise: order, split, min-cut or mend");
        return STATUS_USAGE;
    }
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
    .usage = "EXERCISE [FILE]",
    .summary = "work an exercise, with hints and reasons",
    .options = GRAPH_OPTIONS "seed",
    .most_operands = 2,
    .run = run,
    .more_help = list_exercises,
};
