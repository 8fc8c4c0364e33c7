/* What is wrong with the entries of an order file, and their repair. */
#ifndef CUTWALK_IO_ORDER_ORDER_FAULTS_H
#define CUTWALK_IO_ORDER_ORDER_FAULTS_H

#include "base/words.h"
#include "io/order/order_outcome.h"
#include "io/order/order_reader.h"

/* Turns labels and garbled names into tasks, and drops the names of items. */
void order_names_resolve(struct order_names *names);
/* Lists the faults of resolved names, and sets the file's order and the words of its repair. */
void order_names_audit(const struct order_names *names, struct order_file *file);

/* The faults of one kind. Start a list as {.file = ...}. */
struct fault_list {
    struct order_file *file;
    size_t found;
};

/* Counts a fault. Returns whether to list it, and then starts its line with its place: a line above
 * 0, or else an entry unless that is NONE. */
bool fault_begin(struct fault_list *list, size_t line, size_t entry);
/* Counts those that were not listed, and starts the next kind. */
void fault_end_kind(struct fault_list *list, const char *kind);
/* A task's name for a message, in quotes if it would need them in a file. */
struct excerpt fault_name(const struct graph *graph, size_t task);

#endif
