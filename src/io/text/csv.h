/* Rows of comma-separated values. Start a table as {.out = file}; the caller checks the stream. */
#ifndef CUTWALK_IO_TEXT_CSV_H
#define CUTWALK_IO_TEXT_CSV_H

#include <stdbool.h>
#include <stdio.h>

struct csv {
    FILE *out;
    bool in_row;
};

/* Quoted where RFC 4180 needs it, with control characters as escapes. Text that a spreadsheet would
 * run as a formula gets a leading apostrophe. */
void csv_text(struct csv *csv, const char *raw);
/* Reads back as the same double. Not a number: an empty field. */
void csv_number(struct csv *csv, double value);
void csv_end_row(struct csv *csv);

#endif
