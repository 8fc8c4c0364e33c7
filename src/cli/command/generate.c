#include "base/words.h"
#include "cli/args/commands.h"
#include "cli/common/console.h"
#include "cli/common/inputs.h"
#include "io/write/dot_write.h"

static const char *generator_name(size_t index)
{
    return generators[index].name;
}

static void list_generators(void)
{
    puts("\nShapes:");
    for (size_t i = 0; i < generator_count; i++) {
        if (i > 0 && generators[i].program && !generators[i - 1].program)
            puts("\nRegular patterns, with their tasks in the order of a programmer's loops:");
        printf("  %-10s %s\n", generators[i].name, generators[i].summary);
    }
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    const size_t shape =
        choice_find("shape", arguments->operands.words[0], generator_name, generator_count, error);
    if (shape == NONE)
        return STATUS_USAGE;
    struct recipe recipe = recipe_for(&generators[shape]);
    recipe_take_arguments(&recipe, arguments);
    struct graph *graph = generate(&recipe, error);
    if (!graph)
        return STATUS_USAGE;
    recipe_say_unused(arguments, recipe.generator->takes, recipe.generator->name);
    struct text command = {0};
    recipe_describe(&recipe, &command);
    FILE *out = output_open(arguments->output, error);
    if (out)
        dot_write_graph(out, graph, text_string(&command));
    text_free(&command);
    graph_free(graph);
    return out ? STATUS_DONE : STATUS_BAD_INPUT;
}

const struct command command_generate = {
    .name = "generate",
    .usage = "SHAPE",
    .summary = "write a random or a regular graph as DOT",
    .options = RECIPE_OPTIONS "width model seed output",
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
    .more_help = list_generators,
};
