/* Order files: a task's name on each line, and the other forms of cutwalk-dot(5). */
#ifndef CUTWALK_IO_ORDER_ORDER_FILE_H
#define CUTWALK_IO_ORDER_ORDER_FILE_H

#include "base/text.h"
#include "schedule/logged_run.h"

/* All its text is safe on a terminal. */
struct order_file {
    size_t *order;       /* always valid: the file's own, or its repair if it has faults */
    size_t fault_count;  /* unknown, repeated and missing tasks, and broken dependencies */
    struct text faults;  /* a line each; past a thousand of one kind, a line that counts the rest */
    struct text repair;  /* with faults, what the repair does: "moves 1 task and adds 2" */
    struct text notices; /* a line each */
    /* If `run.start` is set, the file is a run that is to be scored as it stands. It then has no
     * faults, and `order` equals `run.order`. */
    struct logged_run run;
};

/* These fail only on what is no order at all; then there is nothing to free. `path` may be "-",
 * and an error starts with it. O(length + n log n + m). */
bool order_read_file(const char *path, const struct graph *graph, struct order_file *file,
                     struct error *error);
bool order_read_memory(const char *bytes, size_t length, const struct graph *graph,
                       struct order_file *file, struct error *error);
/* The same under --workers, which the two above take as not given.
 *   0               a stored result with starts is a run; a parallel log is an order, with a notice
 *   a count         a stored result of so many workers is a run; all else is an order
 *   WORKERS_OF_LOG  the file must be a run; a reader that starts too early is a fault */
bool order_read_file_for(size_t workers, const char *path, const struct graph *graph,
                         struct order_file *file, struct error *error);
bool order_read_memory_for(size_t workers, const char *bytes, size_t length,
                           const struct graph *graph, struct order_file *file, struct error *error);
/* The same for a graph that comes with no order file. One with order=recorded and `workers` counts
 * as a stored result. Where there is no run to score, the order is the graph's `topological`. */
bool order_read_graph(size_t workers, const struct graph *graph, struct order_file *file,
                      struct error *error);
void order_file_free(struct order_file *file);

/* Writes atomically. `comment` is a line to put at the top, or NULL. */
bool order_write_file(const char *path, const struct graph *graph, const size_t *order,
                      const char *comment, struct error *error);

#endif
