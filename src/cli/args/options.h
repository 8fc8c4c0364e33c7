/* The one table of options, and the fields that they fill. It feeds the parser and --help. Each
 * command lists the options that it takes. */
#ifndef CUTWALK_CLI_ARGS_OPTIONS_H
#define CUTWALK_CLI_ARGS_OPTIONS_H

#include "algo/core/algorithm.h"
#include "graph/generate.h"
#include "io/load/load.h"

struct word_list {
    const char **words;
    size_t count;
    size_t capacity;
};

void word_list_add(struct word_list *list, const char *word);

/* The options of jobs and study. */
struct study_arguments {
    struct word_list job;
    size_t jobs;
    size_t rounds;
    double rate;
    bool stagger;

    size_t graphs;
    const char *out;
    bool ilp;
};

/* The options of record and replay. */
struct script_arguments {
    const char *module; /* to run in place of a script */
    const char *before;
    size_t pick;
    const char *library;
    const char *inputs; /* of an ONNX model */
    bool python_path;
    bool plan;
};

/* An option that was not given leaves its field zero, except for the seed and the peak's cap. */
struct arguments {
    const struct command *command;
    struct word_list operands;
    struct word_list given; /* the long names of the options that were given */

    const char *algorithm;
    enum model model;
    struct word_list orders;
    const char *order;             /* the last of those, or NULL */
    const struct order_file *read; /* for a command's work: that order, or the graph's own */
    const char *output;
    const char *lp_path;
    struct load_options load;
    uint64_t seed;
    double time_limit;
    double max_peak;
    double slack; /* a share, not a percentage */
    enum goal goal;
    size_t draws;
    size_t threads;
    size_t step; /* from 1 */
    size_t sheets;
    bool json;
    bool explain;
    bool ascii;
    bool help;
    bool version;

    struct recipe recipe; /* the numbers that generate and study take */
    struct study_arguments study;
    struct script_arguments script;
};

struct option {
    const char *name;  /* without its dashes */
    char letter;       /* or 0; two options share one only if no command takes both */
    const char *value; /* what to call its value in the help; NULL for a flag */
    /* Stores the value in its field. An error goes after the text that was read: "is negative". */
    bool (*parse)(const char *text, void *field, struct error *error);
    size_t offset;    /* of its field in struct arguments */
    const char *help; /* at most 50 characters */
};

extern const struct option option_table[];
extern const size_t option_count;

/* NULL if no option has that name. */
const struct option *option_named(const char *name, size_t length);

#endif
