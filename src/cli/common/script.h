/* What record and replay share: they hand a script over to Python. */
#ifndef CUTWALK_CLI_COMMON_SCRIPT_H
#define CUTWALK_CLI_COMMON_SCRIPT_H

#include "cli/args/options.h"
#include "io/file/python.h"

/* Fails if the script cannot be read, or is the file of -o. */
bool script_check(const struct arguments *arguments, const char *script, struct error *error);
/* Completes the call with -o and with the operands from `script` on, which are the script and its
 * arguments, and becomes Python. It returns only if that fails. */
bool script_run(struct python_call *call, const struct arguments *arguments, size_t script,
                struct error *error);

#endif
