/* Which attributes hold times and sizes, and what they make of tasks and edges. */
#ifndef CUTWALK_IO_DOT_DOT_WEIGHTS_H
#define CUTWALK_IO_DOT_DOT_WEIGHTS_H

#include "base/string_set.h"
#include "io/dot/dot_parse.h"
#include "io/file/graph_format.h"

#define MOST_WEIGHT_NAMES 13

/* Fills `names` with every attribute that may hold a weight. */
void dot_weight_names(const struct load_options *options, const char **names);

/* Whether a node or an edge has one of the usual ones. */
bool dot_has_weights(const struct dot_graph *dot);

/* Gives the draft's tasks and data nodes their weights, adds the edges of a graph without data
 * nodes, and writes the summary and notices.
 * `other_numbers` are attributes to suggest where a weight is not found. */
bool dot_add_weights(const struct dot_graph *dot, const struct load_options *options,
                     const struct string_set *other_numbers, struct graph_draft *draft,
                     struct error *error);

#endif
