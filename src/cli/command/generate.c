#include "base/choice.h"
#include "cli/args/commands.h"
#include "cli/common/console.h"
#include "cli/common/inputs.h"
#include "io/export/dot_write.h"

static const char *generator_name(size_t index)
{
    return generators[index].name;
}

static void list_generators(void)
{
    puts("\nShapes:");
    for (size_t i = 0; i < generator_count; i++)
        printf("  %-10s %s\n", generators[i].name, generators[i].summary);
}

static bool write_graph(const struct arguments *arguments, const struct recipe *recipe,
                        const struct graph *graph, struct error *error)
{
    struct atomic_file output;
    if (!output_open(&output, arguments, error))
        return false;
    struct text command = {0};
    recipe_describe(recipe, &command);
    dot_write_graph(output.stream, graph, text_string(&command));
    text_free(&command);
    return output_close(&output, error);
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
    const bool written = write_graph(arguments, &recipe, graph, error);
    graph_free(graph);
    return written ? STATUS_DONE : STATUS_BAD_INPUT;
}

const struct command command_generate = {
    .name = "generate",
    .usage = "SHAPE",
    .summary = "write a random graph as DOT",
    .options = RECIPE_OPTIONS "model seed output",
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
    .more_help = list_generators,
};
