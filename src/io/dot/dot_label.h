/* What to call a task in front of people. */
#ifndef CUTWALK_IO_DOT_DOT_LABEL_H
#define CUTWALK_IO_DOT_DOT_LABEL_H

#include "graph/builder.h"
#include "io/dot/dot_parse.h"

/* Adds a task without weights for each node. A task is shown by its task_label or, if its name
 * is only a number or an address, by its label, reduced to a line of text. Labels that repeat are
 * numbered. */
void dot_add_tasks(const struct dot_graph *dot, struct builder *builder);

#endif
