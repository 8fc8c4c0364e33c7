#include "io/order/order_names.h"

#include "base/alloc.h"
#include "base/words.h"
#include "io/dot/dot_token.h"
#include "io/order/order_json.h"
#include "io/order/order_table.h"
#include "io/order/task_column.h"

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
    if (!end)
        end = close ? close : find_unknown(reader);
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

/* The length of the number or the bullet that leads an entry of a list, with the spaces after it:
 * "3. ", "3) ", "(3) ", "3: ", "3 " or "- ". It is 0 if there is none, or no name follows. */
static size_t lead_length(const char *at)
{
    const char *end = at + (*at == '(' || *at == '[');
    const size_t digits = strspn(end, "0123456789");
    if (digits > 0)
        end += digits + strspn(end + digits, ".):],;");
    else if (*at == '-' || *at == '*' || *at == '+')
        end = at + 1;
    else if (starts_with(at, "\u2022"))
        end = at + strlen("\u2022");
    else
        return 0;
    const char *name = end;
    while (*name != '\n' && space_length(name) > 0)
        name += space_length(name);
    const bool parted = name > end || (digits > 0 && !is_digit(end[-1]) && !is_digit(*end));
    return parted && *name && *name != '\n' && *name != '#' ? (size_t)(name - at) : 0;
}

/* Whether every line has such a lead, which is not itself a name or the start of one. Where tasks
 * are called by numbers, a line for each task settles it. */
static bool is_numbered(struct reader *reader)
{
    const char *start = reader->at;
    const size_t line = reader->line;
    size_t lines = 0;
    bool led = true;
    bool named = false;
    for (; led && *reader->at; lines++) {
        const size_t lead = lead_length(reader->at);
        const char *known = lead > 0 ? find_known(reader) : NULL;
        led = lead > 0 && (!known || known <= reader->at + lead);
        named |= known != NULL;
        reader_skip_line(reader);
        skip_separators(reader);
    }
    reader->at = start;
    reader->line = line;
    return led && (!named || lines == reader->names->graph->task_count);
}

static bool read_numbered(struct reader *reader)
{
    double *ranks = NULL;
    size_t capacity = 0;
    double rank = 0;
    bool read = true;
    for (size_t line = 0; read && *reader->at; skip_separators(reader)) {
        if (line != reader->line) {
            const char *number = reader->at + (*reader->at == '(' || *reader->at == '[');
            rank = is_digit(*number) ? (double)strtoull(number, NULL, 10) : rank;
            reader->at += lead_length(reader->at);
        }
        RESERVE(ranks, capacity, reader->names->count + 1);
        ranks[reader->names->count] = rank;
        read = read_name(reader);
        line = reader->line;
    }
    if (read && ranks)
        order_names_sort(reader->names, ranks, "number");
    free(ranks);
    return read;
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

/* Then it heads no table and follows no heading, though it may read "step one" or "start, end". */
static bool line_has_only_names(struct reader *reader)
{
    struct order_names *names = reader->names;
    const char *start = reader->at;
    const size_t line = reader->line;
    bool known = true;
    for (; known && *reader->at && reader->line == line; skip_separators(reader)) {
        names->count = 0;
        known = read_name(reader) &&
                (names->count == 0 || names->entries[0].name < names->graph_names ||
                 reader_word_is_known(reader));
    }
    names->count = 0;
    reader->at = start;
    reader->line = line;
    return known;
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
            return read && (reader->names->sheet.row_count == 0 || task_column_read(reader));
    }
    if ((starts_with(reader->at, "digraph") || starts_with(reader->at, "strict digraph")) &&
        strchr(reader->at, '{') && !find_known(reader))
        return FAIL(reader->error, "this is a graph, not an order: list one task on each line");
    if (!line_has_only_names(reader) && order_table_read(reader, start))
        return task_column_read(reader);
    return is_numbered(reader) ? read_numbered(reader) : read_list(reader);
}

static void measure_names(struct reader *reader, const struct string_set *names)
{
    for (size_t number = 0; number < names->count; number++) {
        const char *name = string_set_at(names, number);
        reader->longest_name = max_size(reader->longest_name, strlen(name));
    }
}

bool order_names_read(const char *text, struct order_names *names, struct error *error)
{
    struct reader reader = {.names = names, .at = text, .line = 1, .error = error};
    measure_names(&reader, &names->known);
    measure_names(&reader, &names->labels);
    for (size_t number = 0; number < names->graph_names; number++)
        reader.names_have_spaces |= strchr(string_set_at(&names->known, number), ' ') != NULL;
    const bool read = read_any_form(&reader);
    text_free(&reader.word);
    string_set_free(&reader.shown);
    free(reader.task_shown);
    return read;
}
