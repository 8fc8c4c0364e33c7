/* Where generate, jobs and study get their graphs: from a recipe, or from several files. */
#ifndef CUTWALK_CLI_COMMON_INPUTS_H
#define CUTWALK_CLI_COMMON_INPUTS_H

#include "cli/args/arguments.h"
#include "graph/generate.h"
#include "study/jobs/job_graph.h"

#define RECIPE_OPTIONS "tasks chains parallelism max-time max-size "

/* Puts what was given into a recipe, and leaves the rest of it alone. */
void recipe_take_arguments(struct recipe *recipe, const struct arguments *arguments);
/* Says which of the options given are not among `takes`, and so mean nothing to `subject`. */
void recipe_say_unused(const struct arguments *arguments, unsigned takes, const char *subject);

struct graph_files {
    struct job_graph *entries;
    struct loaded_graph *loaded;
    struct text *names;
    size_t count;
};

/* Loads each path, for the model of -m or else its own. Free the files in either case. */
bool graph_files_load(struct graph_files *files, const struct arguments *arguments,
                      const struct word_list *paths, struct error *error);
/* Warns if the files differ in their units, since jobs add their numbers up. */
void graph_files_say_mixed_units(const struct graph_files *files);
void graph_files_free(struct graph_files *files);

#endif
