#include "cli/args/commands.h"

#include <string.h>

const struct command *const commands[] = {
    &command_explore, &command_schedule, &command_check,    &command_compare, &command_bound,
    &command_export,  &command_generate, &command_practice, &command_jobs,    &command_study,
    &command_run,     &command_record,   &command_replay,
};
const size_t command_count = COUNT_OF(commands);

const struct command *command_find(const char *name)
{
    for (size_t i = 0; i < command_count; i++)
        if (commands[i]->name && strcmp(commands[i]->name, name) == 0)
            return commands[i];
    return NULL;
}

bool command_takes(const struct command *command, const char *option)
{
    for (const char *at = command->options; *at; at += strspn(at, " ")) {
        const size_t length = strcspn(at, " ");
        if (length == strlen(option) && memcmp(at, option, length) == 0)
            return true;
        at += length;
    }
    return strcmp(option, "help") == 0 || (!command->name && strcmp(option, "version") == 0);
}

const char *command_title(const struct command *command)
{
    return command->name ? command->name : "the explorer";
}
