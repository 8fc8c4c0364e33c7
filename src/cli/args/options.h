/* The one table of options. It feeds the parser and --help. Each command lists those it takes. */
#ifndef CUTWALK_CLI_ARGS_OPTIONS_H
#define CUTWALK_CLI_ARGS_OPTIONS_H

#include "cli/args/values.h"

struct option {
    const char *name;  /* without its dashes */
    char letter;       /* or 0 */
    const char *value; /* what to call its value in the help; NULL for a flag */
    value_parser *parse;
    size_t offset;    /* of its field in struct arguments */
    const char *help; /* at most 50 characters */
};

extern const struct option options[];
extern const size_t option_count;

/* NULL if no option has that name. */
const struct option *option_named(const char *name, size_t length);

#endif
