#include "cli/common/table.h"

#include "base/alloc.h"

#include <string.h>

/* The columns that a string takes. wcwidth is not used, since no result may depend on the locale.
 */
static size_t width_of(const char *string)
{
    static const uint32_t wide[][2] = {{0x1100, 0x115F},   {0x2E80, 0xA4CF},  {0xAC00, 0xD7A3},
                                       {0xF900, 0xFAFF},   {0xFE30, 0xFE6F},  {0xFF00, 0xFF60},
                                       {0x1F300, 0x1FAFF}, {0x20000, 0x3FFFD}};
    size_t width = 0;
    while (*string) {
        uint32_t code = (unsigned char)*string;
        string += code < 0x80 ? 1 : max_size(utf8_decode(string, &code), 1);
        width += code < 0x300 || code > 0x36F;
        for (size_t i = 0; i < COUNT_OF(wide) && code >= wide[i][0]; i++)
            width += code <= wide[i][1];
    }
    return width;
}

static void add_cell(struct table *table, const char *cell)
{
    /* A longer cell pushes the rest of its own row along, and no other. */
    const size_t widest = 60;
    size_t *width = &table->width[table->cell_count++ % strlen(table->alignment)];
    *width = max_size(*width, min_size(width_of(cell), widest));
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
                table->width[column] - min_size(width_of(cell), table->width[column]);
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
