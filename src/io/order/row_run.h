/* Makes a run of the rows of a table: times that touch exactly, and lanes. */
#ifndef CUTWALK_IO_ORDER_ROW_RUN_H
#define CUTWALK_IO_ORDER_ROW_RUN_H

#include "io/order/order_outcome.h"
#include "io/order/row_times.h"

/* The entries are arranged, and a valid order. Sets the file's run, or else adds a fault for each
 * task that starts before one that it needs has ended. O(n log n + m). */
void rows_make_run(const struct order_names *names, struct row_times *times,
                   struct order_file *file);

/* Adds to `words` why the rows are no sequence, as in "names 4 workers". Returns false if they are
 * one. */
bool rows_are_parallel(const struct order_names *names, const struct row_times *times,
                       struct text *words);

#endif
