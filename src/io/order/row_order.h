/* Puts the rows of a table in the order in which they ran. */
#ifndef CUTWALK_IO_ORDER_ROW_ORDER_H
#define CUTWALK_IO_ORDER_ROW_ORDER_H

#include "io/order/row_times.h"

/* Sorts the entries, and their times with them, by step or by start; dependencies break ties. With
 * starts, tasks that the log may leave out and does are added, with the row 0 and no start: just
 * before they are needed, or else as soon as they are ready. `as_run` goes by the starts in any
 * case, and keeps only the last attempt at a task. O(n log n + m). */
void rows_arrange(struct order_names *names, struct row_times *times, bool as_run);

#endif
