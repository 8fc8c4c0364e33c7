/* Order files: a task's name on each line, and the other forms of cutwalk-dot(5). */
#ifndef CUTWALK_IO_ORDER_ORDER_FILE_H
#define CUTWALK_IO_ORDER_ORDER_FILE_H

#include "io/order/order_outcome.h"

/* These fail only on what is no order at all; then there is nothing to free. `path` may be "-",
 * and an error starts with it. O(length + n log n + m). By the value of `workers`:
 *   0               a stored result with starts is a run; a parallel log is an order, with a notice
 *   a count         a stored result of so many workers is a run; all else is an order
 *   WORKERS_OF_LOG  the file must be a run; a reader that starts too early is a fault */
bool order_read_file(size_t workers, const char *path, const struct graph *graph,
                     struct order_file *file, struct error *error);
bool order_read_memory(size_t workers, const char *bytes, size_t length, const struct graph *graph,
                       struct order_file *file, struct error *error);
/* The same for a graph that comes with no order file. One with order=recorded and `workers` counts
 * as a stored result. Where there is no run to score, the order is the graph's `topological`. */
bool order_read_graph(size_t workers, const struct graph *graph, struct order_file *file,
                      struct error *error);
/* Adds the notice for a run that a graph's tasks carry, and that only --workers log would read. */
void order_note_graph_run(const struct graph *graph, struct text *notices);
void order_file_free(struct order_file *file);

/* Writes atomically. `comment` is a line to put at the top, or NULL. */
bool order_write_file(const char *path, const struct graph *graph, const size_t *order,
                      const char *comment, struct error *error);

#endif
