#include "io/order/task_column.h"

#include "base/words.h"

#include <string.h>

static bool is_count(const char *text)
{
    return *text && !text[strspn(text, "0123456789")];
}

const char *order_cell(const struct order_names *names, size_t row, size_t column)
{
    const struct sheet *sheet = &names->sheet;
    const size_t columns = sheet_width(sheet, 0);
    const size_t width = sheet_width(sheet, row);
    if (sheet->separator != ' ' || column == NONE)
        return sheet_cell(sheet, row, column);
    /* In what `schedule` prints, a label may be missing or have spaces, and the worker follows. */
    if (column > 0 && column + 1 == columns && word_is(sheet_cell(sheet, 0, column - 1), "label"))
        return sheet_cell(sheet, row, width - 1);
    /* pandas and R print an index that has no heading. */
    const bool indexed = width == columns + 1 && is_count(sheet_cell(sheet, row, 0)) &&
                         !word_is(sheet_cell(sheet, 0, 0), "step") &&
                         sheet_width(sheet, 1) == width &&
                         sheet_width(sheet, sheet->row_count - 1) == width;
    return sheet_cell(sheet, row, column + indexed);
}

/* CSV puts an apostrophe before what a spreadsheet would take for a formula. */
static const char *name_in(const struct order_names *names, size_t row, size_t column)
{
    const char *cell = order_cell(names, row, column);
    return cell + (*cell == '\'' && !order_names_knows(names, cell));
}

static size_t task_in(const struct order_names *names, size_t row, size_t column)
{
    const char *name = name_in(names, row, column);
    const size_t task = string_set_find(&names->known, name);
    return task < names->graph->task_count ? task : order_names_labelled(names, name);
}

/* How many tasks a column names. Numbers under "start" or "worker" are none, whatever the graph
 * calls its tasks. */
static size_t count_tasks(const struct order_names *names, size_t column)
{
    const enum role role = heading_read(sheet_cell(&names->sheet, 0, column)).role;
    const bool numeric = role != ROLE_NONE && role != ROLE_TASK && role != ROLE_HOST;
    bool *seen = NEW(bool, names->graph->task_count);
    size_t count = 0;
    for (size_t row = 1; row < names->sheet.row_count; row++) {
        const size_t task = task_in(names, row, column);
        if (task == NONE || seen[task] || (numeric && is_digit(*name_in(names, row, column))))
            continue;
        seen[task] = true;
        count++;
    }
    free(seen);
    return count;
}

static bool agree(const struct order_names *names, size_t column, size_t other)
{
    for (size_t row = 1; row < names->sheet.row_count; row++)
        if (task_in(names, row, column) != task_in(names, row, other))
            return false;
    return true;
}

struct fit {
    size_t column; /* that names the most tasks, or NONE */
    size_t count;
    size_t rival;   /* one that names as many, but others */
    size_t fitting; /* how many columns name any */
};

/* Of two columns that fit, one that has a heading wins over the index that pandas writes, and one
 * with a heading such as "name" or "id" over both. */
static size_t standing_of(const struct order_names *names, size_t column)
{
    const char *heading = sheet_cell(&names->sheet, 0, column);
    if (heading_read(heading).role == ROLE_TASK)
        return 2;
    return *heading && !starts_with(heading, "Unnamed") && !word_is(heading, "index");
}

static struct fit find_fit(const struct order_names *names)
{
    struct fit fit = {.column = NONE, .rival = NONE};
    for (size_t column = 0; column < sheet_width(&names->sheet, 0); column++) {
        const size_t count = count_tasks(names, column);
        fit.fitting += count > 0;
        if (count == 0 || count < fit.count)
            continue;
        if (count > fit.count || standing_of(names, column) > standing_of(names, fit.column))
            fit = (struct fit){column, count, NONE, fit.fitting};
        else if (standing_of(names, column) == standing_of(names, fit.column) &&
                 !agree(names, column, fit.column))
            fit.rival = column;
    }
    return fit;
}

bool task_column_is_clear(const struct order_names *names)
{
    const struct sheet *sheet = &names->sheet;
    const struct fit fit = find_fit(names);
    for (size_t row = 1; row < sheet->row_count; row++)
        if ((sheet_width(sheet, 0) == 1) != (sheet_width(sheet, row) == 1))
            return false;
    return 2 * fit.count > names->graph->task_count &&
           (fit.fitting == 1 || standing_of(names, fit.column) == 2);
}

static bool refuse_all(const struct order_names *names, struct error *error)
{
    const size_t most_named = 8;
    const struct sheet *sheet = &names->sheet;
    struct text list = {0};
    for (size_t column = 0; column < min_size(sheet_width(sheet, 0), most_named); column++)
        text_printf(&list, "%s`%s`", column > 0 ? ", " : "",
                    excerpt(sheet_cell(sheet, 0, column)).text);
    error_set(error,
              "no column holds the graph's tasks, such as %s: is this the table of another graph? "
              "Head the column of names `task`; the table has %s%s",
              excerpt(graph_name(names->graph, 0)).text, text_string(&list),
              sheet_width(sheet, 0) > most_named ? " and more" : "");
    text_free(&list);
    return false;
}

static bool choose_column(struct order_names *names, struct error *error)
{
    const struct sheet *sheet = &names->sheet;
    size_t headed = NONE;
    for (size_t column = sheet_width(sheet, 0); column-- > 0;)
        headed = word_is(sheet_cell(sheet, 0, column), "task") ? column : headed;
    /* A column with only a few names that happen to be tasks does not fit. */
    const size_t enough = (min_size(sheet->row_count - 1, names->graph->task_count) + 1) / 2;
    names->task_column = headed;
    if (headed != NONE && count_tasks(names, headed) >= enough)
        return true;
    const struct fit fit = find_fit(names);
    if (fit.column == NONE || fit.count < enough)
        return headed != NONE || refuse_all(names, error);
    if (fit.rival != NONE)
        return FAIL(
            error,
            "the columns `%s` and `%s` both hold the graph's tasks: head the right one `task`",
            excerpt(sheet_cell(sheet, 0, fit.column)).text,
            excerpt(sheet_cell(sheet, 0, fit.rival)).text);
    names->task_column = fit.column;
    text_printf(names->notices, "the tasks are taken from the column `%s`\n",
                excerpt(sheet_cell(sheet, 0, fit.column)).text);
    return true;
}

/* A sum that a spreadsheet has under its table. */
static bool is_total(const struct order_names *names, size_t row, const char *name)
{
    static const char *const words[] = {"total", "totals", "total:", "sum", "grand total", NULL};
    return row + 1 == names->sheet.row_count && word_among(name, words) != NONE &&
           !order_names_knows(names, name);
}

/* An unquoted 1,5 in a file with commas makes two cells of one. */
static void note_long_rows(const struct order_names *names)
{
    const struct sheet *sheet = &names->sheet;
    for (size_t row = 1; sheet->separator == ',' && row < sheet->row_count; row++) {
        if (is_digit(*sheet_cell(sheet, row, sheet_width(sheet, 0)))) {
            text_printf(names->notices,
                        "line %zu has more cells than the heading, so its values may be misread: "
                        "quote those that hold a comma\n",
                        sheet_line(sheet, row));
            return;
        }
    }
}

bool task_column_read(struct reader *reader)
{
    struct order_names *names = reader->names;
    if (names->sheet.row_count < 2)
        return true;
    if (!choose_column(names, reader->error))
        return false;
    note_long_rows(names);
    for (size_t row = 1; row < names->sheet.row_count; row++) {
        const char *name = name_in(names, row, names->task_column);
        reader->line = sheet_line(&names->sheet, row);
        if (is_total(names, row, name)) {
            text_printf(names->notices, "skipped the last row, `%s`\n", name);
        } else if (*name || (!names->sheet.separator && order_names_knows(names, name))) {
            if (!reader_add_entry(reader, name))
                return false;
            names->entries[names->count - 1].row = row;
        }
    }
    return true;
}
