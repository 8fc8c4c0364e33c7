#include "cli/common/script.h"

#include "base/words.h"
#include "cli/common/solve.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

bool script_named(const struct arguments *arguments, size_t script)
{
    return arguments->script.module || script < arguments->operands.count;
}

bool script_check(const struct arguments *arguments, size_t script, struct error *error)
{
    if (arguments->script.module)
        return true;
    const char *path = arguments->operands.words[script];
    if (access(path, R_OK) != 0)
        return FAIL(error, "cannot read %s: %s; name a Python script, without `python` before it",
                    excerpt(path).text, strerror(errno));
    return check_not_overwritten(arguments->output, path, error);
}

void script_run(struct python_call *call, const struct arguments *arguments, size_t script,
                struct error *error)
{
    const struct word_list *operands = &arguments->operands;
    if (arguments->output)
        python_call_add(call, "--output=%s", arguments->output);
    if (arguments->script.module)
        python_call_add(call, "--module=%s", arguments->script.module);
    else
        python_call_add(call, "--script=%s", operands->words[script++]);
    python_call_add(call, "--");
    for (size_t i = script; i < operands->count; i++)
        python_call_add(call, "%s", operands->words[i]);
    python_call_become(call, error);
}
