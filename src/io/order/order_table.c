#include "io/order/order_table.h"

#include "base/alloc.h"
#include "base/words.h"
#include "io/dot/dot_token.h"
#include "io/text/quantity.h"

#include <math.h>
#include <string.h>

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
        reader_cut_word(reader, end);
    }
    reader_move_to(reader, end + (*end == separator));
}

/* Reads a line as a heading. Counts its cells, and those that are names of tasks. */
static struct table_heading read_heading(struct reader *reader, size_t *cells, size_t *known)
{
    const char *mark = *reader->at == '|' ? reader->at : strpbrk(reader->at, ",;\t\n");
    struct table_heading heading = {.separator = ' ', .task = NONE, .rank = NONE};
    if (mark && *mark != '\n')
        heading.separator = *mark;
    for (*cells = *known = 0; *reader->at && *reader->at != '\n'; ++*cells) {
        read_cell(reader, heading.separator);
        const char *word = text_string(&reader->word);
        *known += reader_word_is_known(reader);
        if (heading.task == NONE && word_is(word, "task"))
            heading.task = *cells;
        if (word_is(word, "step") || (heading.rank == NONE && word_is(word, "start"))) {
            heading.rank = *cells;
            heading.rank_name = word_is(word, "step") ? "step" : "start";
        }
    }
    return heading;
}

bool order_table_find(struct reader *reader, struct table_heading *heading)
{
    const size_t most_lines = 5;
    const char *start = reader->at;
    const size_t line = reader->line;
    size_t known = 0;
    for (size_t tried = 0; tried < most_lines && known == 0; tried++) {
        size_t cells;
        *heading = read_heading(reader, &cells, &known);
        if (heading->task != NONE && 2 * known < cells && (tried == 0 || heading->separator != ' '))
            return true;
        reader_move_to(reader, reader->at + (*reader->at == '\n'));
    }
    reader->at = start;
    reader->line = line;
    return false;
}

static double rank_in(const char *cell)
{
    struct quantity rank;
    struct error ignored;
    return quantity_parse(cell, UNIT_SECONDS, &rank, &ignored) ? rank.value : NAN;
}

static bool read_row(struct reader *reader, const struct table_heading *heading, double *rank)
{
    const size_t last = max_size(heading->task, heading->rank == NONE ? 0 : heading->rank);
    for (size_t cell = 0; cell <= last; cell++) {
        read_cell(reader, heading->separator);
        const char *word = text_string(&reader->word);
        if (cell == heading->rank)
            *rank = rank_in(word);
        /* CSV puts an apostrophe before what a spreadsheet would take for a formula. */
        const bool guarded = *word == '\'' && !reader_word_is_known(reader);
        if (cell == heading->task && *word && !reader_add_entry(reader, word + guarded))
            return false;
    }
    return true;
}

/* The fence of a Markdown block, or the rule under a heading. */
static bool is_markup(const char *line)
{
    const char end = line[strspn(line, "|-: ")];
    return starts_with(line, "```") || (*line == '|' && (end == '\n' || end == '\0'));
}

bool order_table_read(struct reader *reader, const struct table_heading *heading)
{
    double *ranks = NULL;
    size_t capacity = 0;
    bool read = true;
    while (read && *reader->at) {
        reader_move_to(reader, reader->at + 1);
        /* What `schedule` prints has its totals after an empty line. */
        if (heading->separator == ' ' && reader->at[strspn(reader->at, " ")] == '\n')
            break;
        const size_t row = reader->names->count;
        RESERVE(ranks, capacity, row + 1);
        ranks[row] = NAN;
        read = is_markup(reader->at) || read_row(reader, heading, &ranks[row]);
        reader_skip_line(reader);
    }
    if (read && ranks)
        order_names_sort(reader->names, ranks, heading->rank_name);
    free(ranks);
    return read;
}
