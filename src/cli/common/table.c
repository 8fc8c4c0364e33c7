#include "cli/common/table.h"

#include "base/alloc.h"

#include <string.h>

static void add_cell(struct table *table, const char *cell)
{
    /* A longer cell pushes the rest of its own row along, and no other. */
    const size_t widest = 60;
    size_t *width = &table->width[table->cell_count++ % strlen(table->alignment)];
    *width = max_size(*width, min_size(printed_width(cell), widest));
    text_add_bytes(&table->cells, cell, strlen(cell) + 1);
}

void table_add_row(struct table *table, const char *const *cells)
{
    for (size_t column = 0; table->alignment[column]; column++)
        add_cell(table, cells[column]);
}

static void add_spaces(struct text *line, size_t count)
{
    RESERVE(line->data, line->capacity, line->length + count + 1);
    memset(line->data + line->length, ' ', count);
    line->length += count;
}

void table_print(struct table *table, FILE *out)
{
    struct text line = {0};
    const char *cell = table->cells.data;
    for (size_t done = 0; done < table->cell_count && !ferror(out);) {
        size_t owed = 0;
        for (size_t column = 0; table->alignment[column]; column++, done++) {
            const size_t gap =
                table->width[column] - min_size(printed_width(cell), table->width[column]);
            const size_t before = table->alignment[column] == 'r' ? gap : 0;
            if (*cell)
                add_spaces(&line, owed + before);
            text_add(&line, cell);
            owed = (*cell ? gap - before : owed + gap) + 2;
            cell += strlen(cell) + 1;
        }
        text_add(&line, "\n");
        fputs(line.data, out);
        text_clear(&line);
    }
    text_free(&line);
    text_free(&table->cells);
}
