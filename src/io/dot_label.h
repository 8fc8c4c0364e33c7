/* What to call a task in front of people. */
#ifndef CUTWALK_IO_DOT_LABEL_H
#define CUTWALK_IO_DOT_LABEL_H

#include "graph/builder.h"
#include "io/dot_parse.h"

/* Adds a task without weights for each node. Where a name is only a number or an address, the
 * node's label, reduced to a line of text, stands for it; labels that repeat are numbered. */
void dot_add_tasks(const struct drawing *drawing, struct builder *builder);

#endif
