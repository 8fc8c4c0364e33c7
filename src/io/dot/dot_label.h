/* What to call a task or an item in front of people. */
#ifndef CUTWALK_IO_DOT_DOT_LABEL_H
#define CUTWALK_IO_DOT_DOT_LABEL_H

#include "graph/builder.h"
#include "io/dot/dot_parse.h"

/* Adds the tasks or the data nodes, without weights. Each is shown by its task_label or, if its
 * name is only a number or an address, by its label, reduced to a line of text. Labels that repeat
 * are numbered. */
void dot_add_nodes(const struct dot_graph *dot, enum element element, struct builder *builder);

#endif
