/* What the commands that hand a script over to Python share. The operand at `script` is the script
 * and those after it are its arguments; with -m, they are all arguments of that module. */
#ifndef CUTWALK_CLI_COMMON_SCRIPT_H
#define CUTWALK_CLI_COMMON_SCRIPT_H

#include "cli/args/options.h"
#include "io/file/python.h"

/* Whether the user has named a script or a module. */
bool script_named(const struct arguments *arguments, size_t script);
/* Fails if the script cannot be read, or is the file of -o. */
bool script_check(const struct arguments *arguments, size_t script, struct error *error);
/* Completes the call with -o, the script and its arguments, and becomes Python. It returns only if
 * that fails. */
void script_run(struct python_call *call, const struct arguments *arguments, size_t script,
                struct error *error);

#endif
