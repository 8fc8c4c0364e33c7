#include "io/order/order_table.h"

#include "base/words.h"
#include "io/dot/dot_token.h"
#include "io/order/task_column.h"
#include "io/text/quantity.h"

#include <string.h>

enum {
    MOST_TITLE_LINES = 40,
    NAMED_TASK = 1000, /* the score of a heading for its column `task`; other roles count 1 */
};

/* Sets the word to what stands in the quotes of CSV. Returns what follows them, or NULL if they do
 * not make up a whole cell. */
static const char *unquote_cell(struct reader *reader, char separator)
{
    const char *end = reader->at + (*reader->at == '='); /* ="007" keeps its zeros in Excel */
    if (*end != '"')
        return NULL;
    for (end++; *end && (*end != '"' || end[1] == '"'); end += *end == '"' ? 2 : 1)
        text_add_bytes(&reader->word, end, 1);
    if (!*end)
        return NULL;
    end += 1 + strspn(end + 1, " ");
    return !*end || *end == separator || *end == '\n' ? end : NULL;
}

/* Whether the word at `at` belongs to the one before it, as in "250 ms", "start (s)" and
 * "2024-03-05 10:00". In a table that is not `padded`, it may be a task instead. */
static bool goes_on(const struct reader *reader, const char *at, bool padded)
{
    const char *before = text_string(&reader->word);
    char word[32] = "1 ";
    const size_t length = strcspn(at, " \n");
    struct quantity quantity;
    if (length == 0 || length + 3 > sizeof word)
        return false;
    memcpy(word + 2, at, length);
    if (!padded && order_names_knows(reader->names, word + 2))
        return false;
    if (*at == '(' || *at == '[')
        return heading_read(before).role != ROLE_NONE;
    if (!is_digit(before[strspn(before, "+-")]))
        return false;
    if (is_digit(*at))
        return strchr(word, ':') && strpbrk(before, "-/") && !strchr(before, ':');
    return word_is(word + 2, "am") || word_is(word + 2, "pm") ||
           quantity_parse(word, UNIT_SECONDS, &quantity, NULL) ||
           quantity_parse(word, UNIT_BYTES, &quantity, NULL);
}

static void read_spaced_cell(struct reader *reader, bool padded)
{
    const char *line_end = reader->at + strcspn(reader->at, "\n");
    const char *end = NULL;
    if (*reader->at == '"' ||
        (*reader->at == '<' && memchr(reader->at, '>', (size_t)(line_end - reader->at))))
        end = dot_unquote(reader->at, &reader->word);
    if (!end || end > line_end) {
        end = reader->at + strcspn(reader->at, " \n");
        reader_cut_word(reader, end);
        while (*end == ' ' && goes_on(reader, end + 1, padded)) {
            end += 1 + strcspn(end + 1, " \n");
            reader_cut_word(reader, end);
        }
    }
    reader->at = end + strspn(end, " ");
}

static void read_cell(struct reader *reader, char separator)
{
    const char *end = unquote_cell(reader, separator);
    if (!end) {
        end = reader->at + strcspn(reader->at, (char[]){separator, '\n', '\0'});
        reader_cut_word(reader, end);
    }
    reader_move_to(reader, end + (*end == separator));
}

/* Adds the line at the reader's place as a row, and moves to the next. Returns how many of its
 * cells are not empty. */
static size_t read_row(struct reader *reader, char separator)
{
    struct sheet *sheet = &reader->names->sheet;
    size_t filled = 0;
    bool padded = false;
    reader->at += strspn(reader->at, " ");
    for (const char *at = reader->at; separator == ' ' && *at && *at != '\n'; at++)
        padded |= at[0] == ' ' && at[1] == ' ';
    sheet_add_row(sheet, reader->line);
    while (*reader->at && *reader->at != '\n') {
        while (*reader->at != '\t' && *reader->at != '\n' && space_length(reader->at) > 0)
            reader->at += space_length(reader->at);
        text_clear(&reader->word);
        if (separator == ' ')
            read_spaced_cell(reader, padded);
        else
            read_cell(reader, separator);
        filled += reader->word.length > 0;
        sheet_add_cell(sheet, text_string(&reader->word));
    }
    reader_move_to(reader, reader->at + (*reader->at == '\n'));
    return filled;
}

/* A tab, or else the first comma or semicolon outside quotes and brackets; or else a bar. */
static char separator_of(const char *line)
{
    char found = *line == '|' ? '|' : ' ';
    bool quoted = false;
    size_t depth = 0;
    for (const char *at = line; *line != '|' && *at && (quoted || *at != '\n'); at++) {
        quoted ^= *at == '"';
        depth += (size_t)(*at == '(') - (size_t)(*at == ')' && depth > 0);
        if (!quoted && *at == '\t' && (found == ' ' || !strchr(",;", at[-1])))
            return '\t';
        if (!quoted && depth == 0 && strchr(found == ' ' ? ",;|" : "", *at))
            found = *at;
    }
    return found;
}

/* What a line is like, if it is taken for a heading. */
struct column_candidate {
    const char *at;
    size_t line;
    char separator;
    size_t filled;
    size_t score;
    size_t sure_roles; /* cells that have a role and are no name in the graph */
    size_t known;      /* cells that are such a name and have no role, or one only in part */
    bool orders;
};

static struct column_candidate weigh_line(struct reader *reader)
{
    struct sheet *sheet = &reader->names->sheet;
    struct column_candidate line = {.at = reader->at, .line = reader->line};
    line.separator = separator_of(reader->at + strspn(reader->at, " "));
    line.filled = read_row(reader, line.separator);
    size_t known = 0;
    for (size_t column = 0; column < sheet_width(sheet, 0); column++) {
        const char *cell = sheet_cell(sheet, 0, column);
        const struct heading heading = heading_read(cell);
        const bool is_known = *cell && order_names_knows(reader->names, cell);
        const bool has_role = heading.role != ROLE_NONE && !strpbrk(cell, "0123456789");
        known += is_known;
        line.known += is_known && !has_role;
        line.sure_roles += has_role && !is_known;
        line.score += word_is(cell, "task") ? NAMED_TASK : has_role;
        line.orders |= has_role && (heading.role == ROLE_START || heading.role == ROLE_STEP);
    }
    if (line.score >= NAMED_TASK && 2 * known < sheet_width(sheet, 0))
        line.known = 0;
    else if (line.sure_roles == 0)
        line.known = known;
    sheet_drop_row(sheet);
    return line;
}

/* Words with spaces between are more often a title, and a comment is more often a comment. */
static bool may_head(const struct column_candidate *line, bool first, const char *next)
{
    const bool spaced = line->separator == ' ';
    if (*line->at == '#' || starts_with(line->at, "//"))
        return line->orders && line->score >= 2 && line->filled >= 2 &&
               memchr(next, line->separator, strcspn(next, "\n")) && *next != '#' &&
               (!spaced || line->filled <= line->score % NAMED_TASK + 2);
    if (spaced && line->filled == 1)
        return line->sure_roles == 1;
    if (spaced)
        return (first && line->score >= NAMED_TASK) || (line->orders && line->sure_roles > 0) ||
               (line->filled > 0 && line->sure_roles == line->filled);
    return line->filled >= 2 || line->sure_roles > 0;
}

/* The heading is the likeliest line above the first that names a task. Its `at` is NULL if there is
 * none. */
static struct column_candidate find_heading(struct reader *reader)
{
    struct column_candidate best = {0};
    bool first = true;
    for (size_t tried = 0; *reader->at && tried < MOST_TITLE_LINES;) {
        const bool comment =
            *reader->at == '#' || starts_with(reader->at, "//") || starts_with(reader->at, "```");
        const struct column_candidate line = weigh_line(reader);
        if (line.known > 0 && !comment)
            break;
        if (line.known == 0 && may_head(&line, first, reader->at) &&
            (line.score > best.score || !best.at || (line.score == best.score && best.score < 2)))
            best = line;
        first &= comment || line.filled == 0;
        tried += !comment;
    }
    return best;
}

/* The fence of a Markdown block, or the rule under a heading. */
static bool is_markup(const char *line)
{
    const size_t length = strspn(line, "|-+=: ");
    return starts_with(line, "```") ||
           (length >= 3 && (line[length] == '\n' || line[length] == '\0'));
}

static bool is_passed_over(const struct order_names *names, const char *line)
{
    const struct sheet *sheet = &names->sheet;
    const size_t row = sheet->row_count - 1;
    bool repeats_heading = sheet_width(sheet, row) > 1;
    for (size_t column = 0; repeats_heading && column < sheet_width(sheet, 0); column++)
        repeats_heading = strcmp(sheet_cell(sheet, row, column), sheet_cell(sheet, 0, column)) == 0;
    const bool comment = *line == '#' && !is_digit(line[1]);
    return repeats_heading ||
           ((comment || is_markup(line)) && !order_names_knows(names, sheet_cell(sheet, row, 0)));
}

/* Whether a cell, such as "ms" or "[mm:ss]", says nothing but how times are written. */
static bool is_time_unit(const char *cell)
{
    struct text words = text_of("start %s", cell);
    const struct heading heading = heading_read(words.data);
    text_free(&words);
    return !strpbrk(cell, "0123456789") && (heading.unit > 0 || heading.clock != FORMAT_UNSAID);
}

/* A row of units under the headings becomes part of them. */
static void join_units(struct order_names *names)
{
    struct sheet *sheet = &names->sheet;
    bool units = false;
    for (size_t column = 0; column < sheet_width(sheet, 1); column++) {
        const char *cell = sheet_cell(sheet, 1, column);
        const bool of_times = heading_read(sheet_cell(sheet, 0, column)).role >= ROLE_START;
        if (strpbrk(cell, "0123456789") || (!of_times && order_names_knows(names, cell)))
            return;
        units |= of_times && is_time_unit(cell);
    }
    if (!units)
        return;
    struct sheet old = *sheet;
    *sheet = (struct sheet){.separator = old.separator};
    sheet_add_row(sheet, sheet_line(&old, 0));
    for (size_t column = 0; column < sheet_width(&old, 0); column++) {
        const char *unit = sheet_cell(&old, 1, column);
        struct text joined = text_of("%s", sheet_cell(&old, 0, column));
        if (is_time_unit(unit))
            text_printf(&joined, " %s", unit);
        sheet_add_cell(sheet, text_string(&joined));
        text_free(&joined);
    }
    sheet_free(&old);
}

static void read_rows(struct reader *reader, char separator)
{
    struct sheet *sheet = &reader->names->sheet;
    while (*reader->at) {
        const char *line = reader->at;
        const size_t filled = read_row(reader, separator);
        if (filled == 0 || is_passed_over(reader->names, line))
            sheet_drop_row(sheet);
        else if (sheet->row_count == 2)
            join_units(reader->names);
        /* What `schedule` prints has its totals after an empty line. */
        if (filled == 0 && separator == ' ' && sheet->row_count > 1 && sheet_width(sheet, 0) > 1)
            break;
    }
}

bool order_table_read(const struct reader *reader, const char *text)
{
    struct reader own = {.names = reader->names, .at = text, .line = 1};
    struct sheet *sheet = &reader->names->sheet;
    const struct column_candidate heading = find_heading(&own);
    if (heading.at) {
        own.at = heading.at + (starts_with(heading.at, "# ") ? 2 : 0);
        own.line = heading.line;
        sheet->separator = heading.separator;
        read_row(&own, heading.separator);
        read_rows(&own, heading.separator);
    }
    text_free(&own.word);
    const bool says_so = heading.score >= NAMED_TASK ||
                         (heading.orders && heading.filled > 1 && sheet->row_count > 1);
    if (heading.at && (says_so || task_column_is_clear(reader->names)))
        return true;
    sheet_free(sheet);
    return false;
}
