#include "cli/common/inputs.h"

#include "cli/common/console.h"
#include "cli/common/solve.h"

#include <string.h>

static const struct {
    const char *name;
    unsigned needs;
    size_t offset; /* of its field, a size_t, in struct recipe */
} parameters[] = {
    {"tasks", 0, offsetof(struct recipe, tasks)},
    {"chains", TAKES_CHAINS, offsetof(struct recipe, chains)},
    {"parallelism", TAKES_PARALLELISM, offsetof(struct recipe, parallelism)},
    {"width", TAKES_WIDTH, offsetof(struct recipe, width)},
    {"max-time", TAKES_WEIGHTS, offsetof(struct recipe, max_time)},
    {"max-size", TAKES_WEIGHTS, offsetof(struct recipe, max_size)},
};

void recipe_take_arguments(struct recipe *recipe, const struct arguments *arguments)
{
    for (size_t i = 0; i < COUNT_OF(parameters); i++)
        if (arguments_have(arguments, parameters[i].name))
            memcpy((char *)recipe + parameters[i].offset,
                   (const char *)&arguments->recipe + parameters[i].offset, sizeof(size_t));
    if (arguments_have(arguments, "model"))
        recipe->model = arguments->model;
    recipe->seed = arguments->seed;
}

void recipe_say_unused(const struct arguments *arguments, unsigned takes, const char *subject)
{
    struct text lines = {0};
    for (size_t i = 0; i < COUNT_OF(parameters); i++)
        if (arguments_have(arguments, parameters[i].name) && parameters[i].needs & ~takes)
            text_printf(&lines, "--%s has no effect on %s\n", parameters[i].name, subject);
    console_say(text_string(&lines));
    text_free(&lines);
}

bool graph_files_load(struct graph_files *files, const struct arguments *arguments,
                      const struct word_list *paths, struct error *error)
{
    *files = (struct graph_files){.entries = NEW(struct job_graph, paths->count),
                                  .loaded = NEW(struct loaded_graph, paths->count),
                                  .names = NEW(struct text, paths->count)};
    for (size_t i = 0; i < paths->count; i++) {
        if (!check_not_overwritten(arguments->output, paths->words[i], error) ||
            !check_no_graph_lost(arguments->output, false, error))
            return false;
        if (!console_read(arguments, paths->words[i], &files->loaded[i], error))
            return false;
        const struct graph *graph = files->loaded[files->count++].graph;
        text_add_printable(&files->names[i], paths->words[i]);
        files->entries[i] = (struct job_graph){.name = text_string(&files->names[i]),
                                               .graph = graph,
                                               .model = arguments_request(arguments, graph).model};
    }
    return true;
}

void graph_files_say_mixed_units(const struct graph_files *files)
{
    for (size_t i = 1; i < files->count; i++) {
        const bool times = files->entries[i].graph->time_unit != files->entries[0].graph->time_unit;
        if (times || files->entries[i].graph->size_unit != files->entries[0].graph->size_unit) {
            struct error notice;
            error_set(&notice,
                      "only one of %s and %s gives its %s a unit: bare numbers count as %s",
                      files->entries[0].name, files->entries[i].name, times ? "times" : "sizes",
                      times ? "seconds" : "bytes");
            console_say(notice.message);
            return;
        }
    }
}

void graph_files_free(struct graph_files *files)
{
    for (size_t i = 0; i < files->count; i++) {
        job_graph_free(&files->entries[i]);
        loaded_graph_free(&files->loaded[i]);
        text_free(&files->names[i]);
    }
    free(files->entries);
    free(files->loaded);
    free(files->names);
}
