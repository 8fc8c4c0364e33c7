#include "cli/args/arguments.h"

#include "base/words.h"
#include "cli/args/commands.h"
#include "schedule/logged_run.h"

#include <string.h>
#include <unistd.h>

bool arguments_have(const struct arguments *arguments, const char *name)
{
    for (size_t i = 0; i < arguments->given.count; i++)
        if (strcmp(arguments->given.words[i], name) == 0)
            return true;
    return false;
}

static bool unknown_option(const struct command *command, const char *word, struct error *error)
{
    char *name = alloc_string(word + strspn(word, "-"));
    name[strcspn(name, "=")] = '\0';
    struct nearest nearest = {.typed = name};
    for (size_t i = 0; i < option_count; i++)
        nearest_offer(&nearest, option_table[i].name);
    free(name);
    if (nearest.best)
        return FAIL(error, "unknown option %s; did you mean --%s?", excerpt(word).text,
                    nearest.best);
    if (command_takes(command, "module"))
        return FAIL(error, "unknown option %s; put the script's own options after --",
                    excerpt(word).text);
    return FAIL(error, "unknown option %s", excerpt(word).text);
}

/* Of the options with that letter, the one that the command takes, or else the first. */
static const struct option *option_lettered(const struct command *command, char letter)
{
    const struct option *found = NULL;
    for (size_t i = 0; i < option_count; i++)
        if (option_table[i].letter == letter &&
            (!found || command_takes(command, option_table[i].name)))
            found = &option_table[i];
    return found;
}

/* Finds the option in --name, --name=value, -n or -nvalue. */
static const struct option *match_option(const struct command *command, const char *word,
                                         const char **value)
{
    const bool is_long = word[1] == '-';
    const size_t length = strcspn(word, "=");
    /* -model is a slip for --model, not -m with the value "odel". */
    if (!is_long && option_named(word + 1, length - 1))
        return NULL;
    if (is_long) {
        *value = word[length] ? word + length + 1 : NULL;
        return option_named(word + 2, length - 2);
    }
    *value = word[2] ? word + 2 + (word[2] == '=') : NULL;
    const struct option *option = option_lettered(command, word[1]);
    return option && (option->value || !*value) ? option : NULL;
}

/* Takes the option at `*at`, and the word after it if that is its value. */
static bool take_option(int count, char *const *words, int *at, struct arguments *arguments,
                        struct error *error)
{
    const char *value = NULL;
    const struct option *option = match_option(arguments->command, words[*at], &value);
    if (!option)
        return unknown_option(arguments->command, words[*at], error);
    if (!option->value && value)
        return FAIL(error, "--%s takes no value", option->name);
    if (option->value && !value && *at + 1 < count && !starts_with(words[*at + 1], "--"))
        value = words[++*at];
    if (option->value && (!value || !*value))
        return FAIL(error, "--%s needs a value: --%s %s", option->name, option->name,
                    option->value);
    if (!option->parse(value, (char *)arguments + option->offset, error))
        return FAIL(error, "--%s: `%s` %s", option->name, excerpt(value ? value : "").text,
                    error->message);
    word_list_add(&arguments->given, option->name);
    return true;
}

/* A first operand that is neither a command nor a file may be a mistyped command. */
static bool check_not_mistyped(const char *word, struct error *error)
{
    if (strpbrk(word, "./") || access(word, F_OK) == 0)
        return true;
    struct nearest nearest = {.typed = word};
    for (size_t i = 0; i < command_count; i++)
        if (commands[i]->name)
            nearest_offer(&nearest, commands[i]->name);
    return !nearest.best || FAIL(error, "%s is neither a command nor a file; did you mean %s?",
                                 excerpt(word).text, nearest.best);
}

static bool check_options(const struct arguments *arguments, struct error *error)
{
    const struct command *command = arguments->command;
    for (size_t i = 0; i < arguments->given.count; i++) {
        const char *name = arguments->given.words[i];
        if (command_takes(command, name))
            continue;
        struct text others = {0};
        for (size_t other = 0; other < command_count; other++)
            if (command_takes(commands[other], name))
                text_printf(&others, "%s%s", others.length ? ", " : "",
                            command_title(commands[other]));
        error_set(error, "--%s is not an option of %s, but of %s", name, command_title(command),
                  text_string(&others));
        text_free(&others);
        return false;
    }
    return true;
}

static bool check_operands(const struct arguments *arguments, struct error *error)
{
    const struct command *command = arguments->command;
    const struct word_list *operands = &arguments->operands;
    if (operands->count < command->least_operands)
        return FAIL(error, "too few arguments: cutwalk %s %s", command->name, command->usage);
    if (operands->count > command->most_operands)
        return FAIL(error, "one argument too many, %s: cutwalk %s %s",
                    excerpt(operands->words[command->most_operands]).text, command->name,
                    command->usage);
    size_t piped = 0;
    for (size_t i = 0; i < arguments->orders.count; i++)
        piped += strcmp(arguments->orders.words[i], "-") == 0;
    if (piped > 1)
        return FAIL(error, "only one order can come from standard input");
    if (operands->count > 0 && piped > 0 && strcmp(operands->words[0], "-") == 0)
        return FAIL(error, "the graph and the order cannot both come from standard input");
    return command->name || operands->count == 0 || check_not_mistyped(operands->words[0], error);
}

bool arguments_parse(int count, char *const *words, struct arguments *arguments,
                     struct error *error)
{
    const struct request defaults = request_for(NULL, MODEL_WSC);
    *arguments = (struct arguments){
        .command = &command_explore, .seed = defaults.seed, .max_peak = defaults.max_peak};
    bool literal = false;
    for (int at = 1; at < count; at++) {
        const char *word = words[at];
        const bool first = !literal && !arguments->command->name && arguments->operands.count == 0;
        if (!literal && strcmp(word, "--") == 0) {
            literal = true;
        } else if (!literal && word[0] == '-' && word[1]) {
            if (!take_option(count, words, &at, arguments, error))
                return false;
        } else if (first && command_find(word)) {
            arguments->command = command_find(word);
        } else if (first && strcmp(word, "help") == 0) {
            arguments->help = true;
        } else {
            word_list_add(&arguments->operands, word);
        }
    }
    if (arguments->orders.count > 0)
        arguments->order = arguments->orders.words[arguments->orders.count - 1];
    return arguments->help || arguments->version ||
           (check_operands(arguments, error) && check_options(arguments, error));
}

struct request arguments_request(const struct arguments *arguments, const struct graph *graph)
{
    const bool chosen = !graph || arguments_have(arguments, "model");
    struct request request = request_for(graph, chosen ? arguments->model : graph->default_model);
    request.seed = arguments->seed;
    request.goal = arguments->goal;
    request.max_peak = arguments->max_peak;
    request.workers = arguments->load.workers == WORKERS_OF_LOG ? 0 : arguments->load.workers;
    if (arguments_have(arguments, "slack"))
        request.slack = arguments->slack;
    request.draws = arguments->draws;
    request.threads = arguments->threads;
    request.time_limit = arguments->time_limit;
    return request;
}

void arguments_free(struct arguments *arguments)
{
    free(arguments->operands.words);
    free(arguments->given.words);
    free(arguments->orders.words);
    free(arguments->study.job.words);
    free(arguments->load.dims);
}
