/* The run that a graph's tasks may carry: their starts, and perhaps their ends and workers. It is
 * only copied here, and read like any table by io/order. */
#ifndef CUTWALK_IO_DOT_DOT_LOG_H
#define CUTWALK_IO_DOT_DOT_LOG_H

#include "io/dot/dot_parse.h"
#include "io/file/graph_format.h"

/* `workers` is the graph's attribute, as it is written. */
void dot_add_log(const struct dot_graph *dot, const char *workers,
                 const struct load_options *options, struct graph_draft *draft);

#endif
