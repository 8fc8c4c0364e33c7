/* Which column of a table names the tasks: the one headed `task`, or else the one whose values are
 * the graph's tasks. */
#ifndef CUTWALK_IO_ORDER_TASK_COLUMN_H
#define CUTWALK_IO_ORDER_TASK_COLUMN_H

#include "io/order/order_reader.h"

/* Whether one column of the sheet has most of the graph's tasks, and no other has any. */
bool task_column_is_clear(const struct order_names *names);
/* Adds an entry for each row of the sheet. Fails if no column fits, or two fit equally well. */
bool task_column_read(struct reader *reader);

/* The cell of a row under a heading, where the row has more cells than the heading or fewer. */
const char *order_cell(const struct order_names *names, size_t row, size_t column);

#endif
