/* Columns of text, each as wide as its widest cell. */
#ifndef CUTWALK_CLI_COMMON_TABLE_H
#define CUTWALK_CLI_COMMON_TABLE_H

#include "base/text.h"

#include <stdio.h>

#define MOST_COLUMNS 8

/* Start one as {.alignment = "lrr"}: a letter for each column, left or right. */
struct table {
    const char *alignment;
    struct text cells; /* each ends with a NUL */
    size_t cell_count;
    size_t width[MOST_COLUMNS];
};

/* Adds a row, with a cell for each column. Their text must be printable. */
#define TABLE_ROW(table, ...) table_add_row((table), (const char *const[]){__VA_ARGS__})
void table_add_row(struct table *table, const char *const *cells);
/* Prints the table and releases it. */
void table_print(struct table *table, FILE *out);

#endif
