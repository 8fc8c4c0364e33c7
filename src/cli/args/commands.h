/* The one table of commands. It feeds the parser and --help. */
#ifndef CUTWALK_CLI_ARGS_COMMANDS_H
#define CUTWALK_CLI_ARGS_COMMANDS_H

#include "cli/args/options.h"

enum status {
    STATUS_DONE = 0,
    STATUS_BAD_INPUT = 1, /* or an algorithm that does not apply */
    STATUS_USAGE = 2,
};

/* Sets of options that several commands take. */
#define GRAPH_OPTIONS "model free time-attr size-attr direction dim ascii "
#define EFFORT_OPTIONS "seed time-limit threads "
#define SEARCH_OPTIONS EFFORT_OPTIONS "goal max-peak draws "

struct command {
    const char *name;    /* NULL for the explorer */
    const char *usage;   /* what follows the name */
    const char *summary; /* at most 48 characters */
    const char *options; /* the long names of those it takes, with spaces between them */
    size_t least_operands;
    size_t most_operands;
    /* With any status but STATUS_DONE it leaves a message in `error`, which main prints. */
    enum status (*run)(const struct arguments *arguments, struct error *error);
    /* The two halves of a command that runs by run_on_graph. `check_usage` may be NULL. */
    bool (*check_usage)(const struct arguments *arguments, struct error *error);
    bool (*work)(const struct arguments *arguments, const struct request *request,
                 struct error *error);
    bool needs_order; /* from --order, unless the graph has recorded one */
    /* Pairs of an option's name and what it means for this command, ending in NULL. May be NULL. */
    const char *const *own_help;
    /* Prints what its help adds after the options. May be NULL. */
    void (*more_help)(void);
};

extern const struct command command_explore;
extern const struct command command_schedule;
extern const struct command command_check;
extern const struct command command_compare;
extern const struct command command_bound;
extern const struct command command_export;
extern const struct command command_generate;
extern const struct command command_practice;
extern const struct command command_jobs;
extern const struct command command_study;
extern const struct command command_run;
extern const struct command command_record;
extern const struct command command_replay;

extern const struct command *const commands[];
extern const size_t command_count;

/* NULL if no command has that name. */
const struct command *command_find(const char *name);
bool command_takes(const struct command *command, const char *option);
/* Its name, or "the explorer". */
const char *command_title(const struct command *command);

#endif
