/* Nodes that stand for data: which they are, and who writes and reads them. */
#ifndef CUTWALK_IO_DOT_DOT_DATA_H
#define CUTWALK_IO_DOT_DOT_DATA_H

#include "io/dot/dot_parse.h"
#include "io/file/graph_format.h"

/* Makes data nodes of those with role=data, or of the boxes in a drawing by dask. */
bool dot_find_data(struct dot_graph *dot, struct text *notices, struct error *error);

/* In a graph with data nodes, which the builder has already: sets their producers, their readers
 * and whether they are kept, and adds the dependencies between tasks. */
bool dot_join_data(const struct dot_graph *dot, enum direction direction, struct builder *builder,
                   struct error *error);

#endif
