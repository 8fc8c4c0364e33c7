/* An order as a table with a column "task": CSV, Markdown, or columns with spaces between. */
#ifndef CUTWALK_IO_ORDER_ORDER_TABLE_H
#define CUTWALK_IO_ORDER_ORDER_TABLE_H

#include "io/order/order_reader.h"

struct table_heading {
    char separator;
    size_t task;           /* its column */
    size_t rank;           /* the column that says when a task runs, or NONE */
    const char *rank_name; /* "step", or else "start" */
};

/* Moves to the end of the heading, which a spreadsheet may put below a title. Returns false, and
 * stays, if this is no table. */
bool order_table_find(struct reader *reader, struct table_heading *heading);
/* The rows go by their rank if each has a plain number there, and else as they stand. */
bool order_table_read(struct reader *reader, const struct table_heading *heading);

#endif
