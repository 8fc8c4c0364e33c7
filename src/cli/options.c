#include "cli/options.h"

#include "cli/arguments.h"

#include <string.h>

#define OPTION(name, letter, value, parse, field, help)                                            \
    {(name), (letter), (value), (parse), offsetof(struct arguments, field), (help)},

const struct option options[] = {
#include "cli/options.inc"
#include "cli/options_study.inc"
};
const size_t option_count = COUNT_OF(options);

const struct option *option_named(const char *name, size_t length)
{
    for (size_t i = 0; i < option_count; i++)
        if (strlen(options[i].name) == length && memcmp(options[i].name, name, length) == 0)
            return &options[i];
    return NULL;
}
