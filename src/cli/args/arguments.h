/* What the command line asked for. */
#ifndef CUTWALK_CLI_ARGS_ARGUMENTS_H
#define CUTWALK_CLI_ARGS_ARGUMENTS_H

#include "algo/core/algorithm.h"
#include "cli/args/values.h"
#include "io/dot/dot_read.h"

/* The options of generate, jobs and study. */
struct study_arguments {
    size_t tasks;
    size_t chains;
    size_t parallelism;
    size_t max_time;
    size_t max_size;

    struct word_list job;
    size_t jobs;
    size_t rounds;
    double rate;
    bool stagger;

    size_t graphs;
    const char *out;
    bool ilp;
};

/* An option that was not given leaves its field zero, except for the seed and the peak's cap. */
struct arguments {
    const struct command *command;
    struct word_list operands;
    struct word_list given; /* the long names of the options that were given */

    const char *algorithm;
    enum model model;
    const char *order;
    const char *output;
    const char *lp_path;
    struct load_options load;
    uint64_t seed;
    double time_limit;
    double max_peak;
    enum goal goal;
    size_t draws;
    size_t threads;
    size_t step; /* from 1 */
    bool json;
    bool explain;
    bool ascii;
    bool help;
    bool version;

    struct study_arguments study;
};

/* Options may stand before, among or after operands, up to a lone --. A failure is wrong usage.
 * Release the arguments in either case. */
bool arguments_parse(int count, char *const *words, struct arguments *arguments,
                     struct error *error);
void arguments_free(struct arguments *arguments);

/* Whether the option with this long name was given. */
bool arguments_have(const struct arguments *arguments, const char *name);
/* A request with the model, seed, limits and goal that were asked for. `graph` may be NULL. */
struct request arguments_request(const struct arguments *arguments, const struct graph *graph);

#endif
