#include "io/order/order_names.h"

#include "base/alloc.h"
#include "base/words.h"
#include "io/dot/dot_token.h"
#include "io/order/order_json.h"
#include "io/order/order_table.h"

#include <string.h>

static size_t arrow_length(const char *at)
{
    return at[0] == '-' && at[1] == '>' ? 2 : *at & 0x80 && starts_with(at, "\u2192") ? 3 : 0;
}

static bool ends_field(const char *at)
{
    return !*at || strchr("\n\t,;", *at) || arrow_length(at) > 0 || (at[0] == ' ' && at[1] == '#');
}

static bool ends_word(const char *at)
{
    return ends_field(at) || space_length(at) > 0 || *at == ']' || *at == '#';
}

/* The end of the longest name of the graph that stands here unquoted, or NULL. */
static const char *find_known(struct reader *reader)
{
    const size_t most_tries = 64;
    const char *found = NULL;
    size_t tries = 0;
    for (size_t length = 1; length <= reader->longest_name && tries < most_tries; length++) {
        const char *end = reader->at + length;
        if (ends_word(end)) {
            reader_cut_word(reader, end);
            found = reader_word_is_known(reader) ? end : found;
            tries++;
        }
        if (!*end || *end == '\n')
            break;
    }
    return found;
}

/* Returns the end of a name that the graph lacks. That is the next space, unless some tasks have
 * spaces in their names and the word after the space is no task either. */
static const char *find_unknown(struct reader *reader)
{
    const char *start = reader->at;
    const char *end = start + 1;
    for (bool more = true; more;) {
        while (!ends_field(end) && space_length(end) == 0 && !(*end == ']' && ends_field(end + 1)))
            end++;
        reader->at = end + space_length(end);
        more = reader->names_have_spaces && !ends_field(end) && *end != ']' &&
               !ends_field(reader->at) && !find_known(reader);
        end = more ? reader->at : end;
    }
    reader->at = start;
    return end;
}

/* Python prints strings in single quotes. Returns the closing one, or NULL. */
static const char *find_single_quoted(const struct reader *reader)
{
    const char *close = *reader->at == '\'' ? strpbrk(reader->at + 1, "'\n") : NULL;
    return close && *close == '\'' ? close : NULL;
}

static bool take_word(struct reader *reader, const char *end)
{
    const bool added = reader_add_entry(reader, text_string(&reader->word));
    reader_move_to(reader, end);
    return added;
}

static bool read_name(struct reader *reader)
{
    const char first = *reader->at;
    if (first == '"' || first == '<') {
        text_clear(&reader->word);
        const char *end = dot_unquote(reader->at, &reader->word);
        if (end && (first == '"' || reader_word_is_known(reader)))
            return take_word(reader, end);
        if (!end && (first == '"' || !find_known(reader)))
            return FAIL(reader->error, "line %zu: this %c is never closed", reader->line, first);
    }
    const char *end = find_known(reader);
    if (end && reader->names_have_spaces && space_length(end) > 0 && find_unknown(reader) > end)
        end = NULL;
    if (!end && (first == '[' || first == ']')) {
        reader->at++;
        return true;
    }
    const char *close = end ? NULL : find_single_quoted(reader);
    reader->at += close != NULL;
    end = end ? end : close ? close : find_unknown(reader);
    reader_cut_word(reader, end);
    return take_word(reader, end + (close != NULL));
}

/* The fence of a Markdown block counts as a comment. */
static bool at_comment(struct reader *reader)
{
    const char *at = reader->at;
    return *at == '#' || ((starts_with(at, "//") || starts_with(at, "```")) && !find_known(reader));
}

static void skip_separators(struct reader *reader)
{
    for (const char *before = NULL; before != reader->at;) {
        before = reader->at;
        reader_move_to(reader, skip_spaces(reader->at));
        if (at_comment(reader))
            reader_skip_line(reader);
        reader->at += *reader->at == ',' || *reader->at == ';' ? 1 : arrow_length(reader->at);
    }
}

static bool read_list(struct reader *reader)
{
    for (; *reader->at; skip_separators(reader))
        if (!read_name(reader))
            return false;
    return true;
}

/* Whether the text is a Python tuple: its only parentheses are those around the whole. */
static bool is_tuple(struct reader *reader)
{
    const char *close = *reader->at == '(' ? strpbrk(reader->at + 1, "()") : NULL;
    return close && *close == ')' && !*skip_spaces(close + 1) && !find_known(reader);
}

static bool read_tuple(struct reader *reader)
{
    struct text inside = {0};
    text_add_bytes(&inside, reader->at + 1, strcspn(reader->at + 1, ")"));
    reader->at = text_string(&inside);
    skip_separators(reader);
    const bool read = read_list(reader);
    reader->at = "";
    text_free(&inside);
    return read;
}

static bool read_any_form(struct reader *reader)
{
    const char *start = reader->at;
    skip_separators(reader);
    if (is_tuple(reader))
        return read_tuple(reader);
    if ((*reader->at == '{' || *reader->at == '[') && !find_known(reader)) {
        bool found;
        const bool read = order_json_read(reader, &found);
        if (found)
            return read;
    }
    if ((starts_with(reader->at, "digraph") || starts_with(reader->at, "strict digraph")) &&
        strchr(reader->at, '{') && !find_known(reader))
        return FAIL(reader->error, "this is a graph, not an order: list one task on each line");
    /* The first cell of a heading may be empty. */
    while (reader->at > start && strchr(",;\t", reader->at[-1]))
        reader->at--;
    struct table_heading heading;
    if (order_table_find(reader, &heading))
        return order_table_read(reader, &heading);
    skip_separators(reader);
    return read_list(reader);
}

bool order_names_read(const char *text, struct order_names *names, struct error *error)
{
    struct reader reader = {
        .names = names, .task_count = names->known.count, .at = text, .line = 1, .error = error};
    for (size_t task = 0; task < reader.task_count; task++) {
        const char *name = string_set_at(&names->known, task);
        reader.longest_name = max_size(reader.longest_name, strlen(name));
        reader.names_have_spaces |= strchr(name, ' ') != NULL;
    }
    const bool read = read_any_form(&reader);
    text_free(&reader.word);
    string_set_free(&reader.shown);
    free(reader.task_shown);
    return read;
}
