/* Notices for what a drawing says and the reader does not take: numbers as labels, and a legend. */
#ifndef CUTWALK_IO_DOT_DOT_HINTS_H
#define CUTWALK_IO_DOT_DOT_HINTS_H

#include "io/dot/dot_parse.h"
#include "io/file/graph_format.h"

/* Comes after the weights. */
void dot_add_hints(const struct dot_graph *dot, const struct load_options *options,
                   struct graph_draft *draft);

#endif
