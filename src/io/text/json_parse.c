#include "io/text/json_parse.h"

#include "base/words.h"
#include "io/file/encoding.h"
#include "io/file/graph_format.h"

#include <string.h>

enum {
    DEEPEST_NESTING = 2000, /* Jansson stops at 2,048 */
    MOST_VALUES = 50000000,
};

struct open_bracket {
    const char *key; /* the last string before the bracket */
    size_t commas;
};

const char *json_string_end(const char *at)
{
    for (at++; *at && *at != '"'; at++)
        at += at[0] == '\\' && at[1];
    return at + (*at == '"');
}

static bool refuse_long_list(const char *text, const char *key, struct error *error)
{
    if (starts_with(key, "\"tasks\"") || starts_with(key, "\"jobs\""))
        return FAIL(error, TOO_MANY_TASKS);
    return FAIL(error,
                "line %zu: a list has more entries than the limit of 2,000,000: split the graph",
                line_number(text, key));
}

static void blank_non_number(char *at)
{
    static const char *const words[] = {"NaN", "Infinity", "-Infinity"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (starts_with(at, words[i])) {
            memset(at, ' ', strlen(words[i]));
            at[0] = '[';
            at[1] = ']';
        }
    }
}

static bool measure(char *text, struct error *error)
{
    struct open_bracket levels[DEEPEST_NESTING + 1] = {{text, 0}};
    size_t depth = 0;
    size_t values = 0;
    const char *key = text;
    for (char *at = text; *at; at++) {
        if (*at == 'N' || *at == 'I' || *at == '-')
            blank_non_number(at);
        if (*at == '"') {
            key = at;
            at += json_string_end(at) - at - 1;
        } else if (*at == '[' || *at == '{') {
            if (depth == DEEPEST_NESTING)
                return FAIL(error,
                            "line %zu: the JSON is nested deeper than the limit of 2,000: no "
                            "workflow is, so check the file",
                            line_number(text, at));
            levels[++depth] = (struct open_bracket){key, 0};
            values++;
        } else if (*at == ']' || *at == '}') {
            depth -= depth > 0;
        } else if (*at == ',') {
            if (++levels[depth].commas == MOST_TASKS)
                return refuse_long_list(text, levels[depth].key, error);
            values++;
        }
        if (values > MOST_VALUES)
            return FAIL(error,
                        "the JSON has more values than the limit of 50,000,000: split the graph");
    }
    return true;
}

static void explain(const json_error_t *problem, const char *text, struct error *error)
{
    const enum json_error_code code = json_error_code(problem);
    /* A text that stops inside a word, such as tru, gives another code than one between words. */
    const size_t place = min_size((size_t)problem->position, strlen(text));
    const bool at_end =
        !*skip_spaces(text + place) && !(place > 0 && strchr("]}", text[place - 1]));
    if (code == json_error_out_of_memory || !*problem->text)
        error_set(error, OUT_OF_MEMORY);
    else if (code == json_error_end_of_input_expected)
        error_set(error,
                  "line %d, column %d: more text follows the JSON: keep one workflow in a file",
                  problem->line, problem->column);
    else if (code == json_error_null_character || code == json_error_null_byte_in_key)
        error_set(error, "line %d, column %d: a string holds \\u0000, which no name may: remove it",
                  problem->line, problem->column);
    else if (code == json_error_premature_end_of_input || at_end)
        error_set(
            error,
            "line %d, column %d: the JSON ends before it is complete (%s); is the file cut short?",
            problem->line, problem->column, excerpt(problem->text).text);
    else
        error_set(error, "line %d, column %d: this is not valid JSON: %s", problem->line,
                  problem->column, excerpt(problem->text).text);
}

json_t *json_parse(char *text, struct error *error)
{
    if (!measure(text, error))
        return NULL;
    json_error_t problem;
    json_t *document = json_loads(text, JSON_DECODE_INT_AS_REAL | JSON_REJECT_DUPLICATES, &problem);
    if (!document)
        explain(&problem, text, error);
    return document;
}
