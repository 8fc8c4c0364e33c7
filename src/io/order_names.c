#include "io/order_names.h"

#include "base/alloc.h"
#include "base/words.h"
#include "io/dot_token.h"

#include <jansson.h>
#include <string.h>

enum {
    MOST_ENTRIES = 10000000
};

struct reader {
    struct order_names *names;
    size_t task_count;
    size_t longest_name;
    bool names_have_spaces;
    const char *at;
    size_t line;
    struct text word;
    struct string_set shown; /* the names as they are printed; filled when first needed */
    size_t *task_shown;
    struct error *error;
};

/* Text and CSV show control characters as escapes. Returns the task of such a name, or NONE. */
static size_t find_escaped(struct reader *reader, const char *name)
{
    const struct string_set *known = reader->names->known;
    if (!strchr(name, '\\') || string_set_find(known, name) < reader->task_count)
        return NONE;
    if (!reader->task_shown) {
        struct text shown = {0};
        reader->task_shown = NEW(size_t, reader->task_count);
        for (size_t task = 0; task < reader->task_count; task++) {
            text_clear(&shown);
            text_add_printable(&shown, string_set_at(known, task));
            reader->task_shown[string_set_add(&reader->shown, text_string(&shown))] = task;
        }
        text_free(&shown);
    }
    const size_t number = string_set_find(&reader->shown, name);
    return number == NONE ? NONE : reader->task_shown[number];
}

static bool add_entry(struct reader *reader, const char *name)
{
    struct order_names *names = reader->names;
    if (names->count == MOST_ENTRIES)
        return FAIL(reader->error, "the order has more names than the limit of 10,000,000");
    RESERVE(names->numbers, names->number_capacity, names->count + 1);
    RESERVE(names->lines, names->line_capacity, names->count + 1);
    const size_t escaped = find_escaped(reader, name);
    names->numbers[names->count] = escaped != NONE ? escaped : string_set_add(names->known, name);
    names->lines[names->count++] = reader->line;
    return true;
}

static bool word_is_known(const struct reader *reader)
{
    return string_set_find(reader->names->known, text_string(&reader->word)) < reader->task_count;
}

/* Sets the word to the text up to `end`, without the spaces at its end. */
static void cut_word(struct reader *reader, const char *end)
{
    const char *kept = reader->at;
    for (const char *at = kept; at < end; at += max_size(space_length(at), 1))
        if (space_length(at) == 0)
            kept = at + 1;
    text_clear(&reader->word);
    text_add_bytes(&reader->word, reader->at, (size_t)(kept - reader->at));
}

static void move_to(struct reader *reader, const char *end)
{
    for (; reader->at < end; reader->at++)
        reader->line += *reader->at == '\n';
}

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
            cut_word(reader, end);
            found = word_is_known(reader) ? end : found;
            tries++;
        }
        if (!*end || *end == '\n')
            break;
    }
    return found;
}

/* Where a name that the graph lacks ends: at a space, unless names have spaces and the next word
 * is no task either. */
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

/* As Python prints a list of strings. */
static const char *find_single_quoted(const struct reader *reader)
{
    const char *close = *reader->at == '\'' ? strpbrk(reader->at + 1, "'\n") : NULL;
    return close && *close == '\'' ? close : NULL;
}

static bool take_word(struct reader *reader, const char *end)
{
    const bool added = add_entry(reader, text_string(&reader->word));
    move_to(reader, end);
    return added;
}

static bool read_name(struct reader *reader)
{
    const char first = *reader->at;
    if (first == '"' || first == '<') {
        text_clear(&reader->word);
        const char *end = dot_unquote(reader->at, &reader->word);
        if (end && (first == '"' || word_is_known(reader)))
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
    cut_word(reader, end);
    return take_word(reader, end + (close != NULL));
}

static void skip_line(struct reader *reader)
{
    reader->at += strcspn(reader->at, "\n");
}

/* The fence of a Markdown block counts as one. */
static bool at_comment(struct reader *reader)
{
    const char *at = reader->at;
    return *at == '#' || ((starts_with(at, "//") || starts_with(at, "```")) && !find_known(reader));
}

static void skip_separators(struct reader *reader)
{
    for (const char *before = NULL; before != reader->at;) {
        before = reader->at;
        move_to(reader, skip_spaces(reader->at));
        if (at_comment(reader))
            skip_line(reader);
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

/* Sets the word to the next cell of a row of CSV, or of a table with spaces. */
static void read_cell(struct reader *reader, char separator)
{
    reader->at += strspn(reader->at, " ");
    text_clear(&reader->word);
    const char *end = NULL;
    if (separator == ' ' && (*reader->at == '"' || *reader->at == '<'))
        end = dot_unquote(reader->at, &reader->word);
    if (separator != ' ' && *reader->at == '"') {
        for (end = reader->at + 1; *end && (*end != '"' || *++end == '"'); end++)
            text_add_bytes(&reader->word, end, 1);
    }
    if (!end) {
        end = reader->at + strcspn(reader->at, (char[]){separator, '\n', '\0'});
        cut_word(reader, end);
    }
    move_to(reader, end + (*end == separator));
}

/* Reads a line, and returns the column that it calls "task", or NONE. Counts its cells, and those
 * that are names of tasks. */
static size_t read_heading(struct reader *reader, char *separator, size_t *cells, size_t *known)
{
    *separator = reader->at[strcspn(reader->at, ",;\t\n")];
    if (*separator == '\n' || *separator == '\0')
        *separator = ' ';
    size_t column = NONE;
    for (*cells = *known = 0; *reader->at && *reader->at != '\n'; ++*cells) {
        read_cell(reader, *separator);
        *known += word_is_known(reader);
        if (column == NONE && word_is(text_string(&reader->word), "task"))
            column = *cells;
    }
    return column;
}

/* Moves to the end of a table's heading, which a spreadsheet may put below a title, and returns
 * the column of the tasks. Returns NONE, and stays, if this is no table. */
static size_t find_heading(struct reader *reader, char *separator)
{
    const size_t most_lines = 5;
    const char *start = reader->at;
    const size_t line = reader->line;
    size_t known = 0;
    for (size_t tried = 0; tried < most_lines && known == 0; tried++) {
        size_t cells;
        const size_t column = read_heading(reader, separator, &cells, &known);
        if (column != NONE && 2 * known < cells && (tried == 0 || *separator != ' '))
            return column;
        move_to(reader, reader->at + (*reader->at == '\n'));
    }
    reader->at = start;
    reader->line = line;
    return NONE;
}

/* What `schedule` prints has its totals after an empty line. */
static bool read_table(struct reader *reader, size_t column, char separator)
{
    while (*reader->at) {
        move_to(reader, reader->at + 1);
        if (separator == ' ' && reader->at[strspn(reader->at, " ")] == '\n')
            break;
        text_clear(&reader->word);
        for (size_t cell = 0; cell <= column && !starts_with(reader->at, "```"); cell++)
            read_cell(reader, separator);
        /* CSV puts an apostrophe before what a spreadsheet would take for a formula. */
        const char *name = text_string(&reader->word);
        if (*name && !add_entry(reader, name + (*name == '\'' && !word_is_known(reader))))
            return false;
        skip_line(reader);
    }
    return true;
}

static bool read_json_entries(struct reader *reader, const json_t *document)
{
    const json_t *order = json_is_object(document) ? json_object_get(document, "order") : document;
    if (!json_is_array(order))
        return FAIL(reader->error, "the JSON has no \"order\" with a list of names, as "
                                   "`cutwalk schedule --json` writes");
    reader->line = 0;
    for (size_t i = 0; i < json_array_size(order); i++) {
        const json_t *entry = json_array_get(order, i);
        text_clear(&reader->word);
        if (json_is_string(entry))
            text_add(&reader->word, json_string_value(entry));
        else if (json_is_number(entry))
            text_printf(&reader->word, "%.15g", json_number_value(entry));
        else
            return FAIL(reader->error, "entry %zu of the JSON's order is not a name", i + 1);
        if (!add_entry(reader, text_string(&reader->word)))
            return false;
    }
    return true;
}

static bool read_any_form(struct reader *reader)
{
    skip_separators(reader);
    if ((*reader->at == '{' || *reader->at == '[') && !find_known(reader)) {
        json_error_t problem;
        json_t *document =
            json_loads(reader->at, JSON_DECODE_INT_AS_REAL | JSON_DISABLE_EOF_CHECK, &problem);
        const char *rest = document ? skip_spaces(reader->at + problem.position) : "";
        if (*rest && !starts_with(rest, "```")) {
            json_decref(document);
            return *reader->at == '['
                       ? read_list(reader)
                       : FAIL(reader->error, "more text follows the JSON: keep one object");
        }
        if (document) {
            const bool read = read_json_entries(reader, document);
            json_decref(document);
            return read;
        }
        if (*reader->at == '{')
            return FAIL(reader->error, "line %zu: this is not valid JSON: %s",
                        reader->line + (size_t)(problem.line > 0 ? problem.line - 1 : 0),
                        excerpt(problem.text).text);
    }
    if ((starts_with(reader->at, "digraph") || starts_with(reader->at, "strict digraph")) &&
        strchr(reader->at, '{') && !find_known(reader))
        return FAIL(reader->error, "this is a graph, not an order: list one task on each line");
    char separator;
    const size_t column = find_heading(reader, &separator);
    return column == NONE ? read_list(reader) : read_table(reader, column, separator);
}

bool order_names_read(const char *text, struct order_names *names, struct error *error)
{
    struct reader reader = {
        .names = names, .task_count = names->known->count, .at = text, .line = 1, .error = error};
    for (size_t task = 0; task < reader.task_count; task++) {
        const char *name = string_set_at(names->known, task);
        reader.longest_name = max_size(reader.longest_name, strlen(name));
        reader.names_have_spaces |= strchr(name, ' ') != NULL;
    }
    const bool read = read_any_form(&reader);
    text_free(&reader.word);
    string_set_free(&reader.shown);
    free(reader.task_shown);
    return read;
}
