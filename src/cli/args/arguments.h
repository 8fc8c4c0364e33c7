/* Turns the words of the command line into arguments, by the tables of commands and options. */
#ifndef CUTWALK_CLI_ARGS_ARGUMENTS_H
#define CUTWALK_CLI_ARGS_ARGUMENTS_H

#include "cli/args/options.h"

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
