#include "cli/args/help.h"

#include "algo/registry/algorithms.h"

#include <stdio.h>
#include <string.h>

static void list_commands(void)
{
    puts("\nCommands:");
    for (size_t i = 0; i < command_count; i++)
        if (commands[i]->name)
            printf("  %-10s %s\n", commands[i]->name, commands[i]->summary);
}

static const char *option_help(const struct command *command, const struct option *option)
{
    for (const char *const *pair = command->own_help; pair && *pair; pair += 2)
        if (strcmp(pair[0], option->name) == 0)
            return pair[1];
    return option->help;
}

static void print_option(const struct command *command, const struct option *option)
{
    const char *help = option_help(command, option);
    const int column = 29;
    int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
    width += printf("--%s %s", option->name, option->value ? option->value : "");
    if (width >= column)
        printf("\n%*s%s\n", column, "", help);
    else
        printf("%*s%s\n", column - width, "", help);
}

void help_list_algorithms(void)
{
    puts("\nAlgorithms:");
    for (size_t i = 0; i < algorithm_count; i++)
        printf("  %-14s %s\n", algorithms[i]->name, algorithms[i]->summary);
}

void help_print(const struct command *command)
{
    if (command->name) {
        /* What follows a lone -- is no option of cutwalk's. */
        const char *theirs = strstr(command->usage, " [-- ");
        const int ours = (int)(theirs ? (size_t)(theirs - command->usage) : strlen(command->usage));
        printf("Usage: cutwalk %s %.*s [OPTIONS]%s\n%s\n", command->name, ours, command->usage,
               theirs ? theirs : "", command->summary);
    } else {
        printf("Usage: cutwalk [OPTIONS] %s\n       cutwalk COMMAND ...\n\n"
               "Finds an order of a task graph that holds little memory on average.\n"
               "Without a command: %s.\nFILE is a graph in DOT or WfFormat, an ONNX model, or - "
               "for standard input.\n",
               command->usage, command->summary);
        list_commands();
    }
    puts("\nOptions:");
    for (size_t i = 0; i < option_count; i++)
        if (command_takes(command, option_table[i].name))
            print_option(command, &option_table[i]);
    if (command->more_help)
        command->more_help();
    if (!command->name)
        puts("\nSee also cutwalk COMMAND --help, man cutwalk and man cutwalk-tutorial.");
}
