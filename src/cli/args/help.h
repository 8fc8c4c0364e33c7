/* --help, made from the tables of commands, options and algorithms. */
#ifndef CUTWALK_CLI_ARGS_HELP_H
#define CUTWALK_CLI_ARGS_HELP_H

#include "cli/args/commands.h"

/* The explorer's help is that of the whole program. */
void help_print(const struct command *command);
void help_list_algorithms(void);

#endif
