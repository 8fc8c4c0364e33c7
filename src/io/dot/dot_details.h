/* The `scratch`, `kind` and `where` of tasks, and the `free` and `order` of the graph. Files use
 * these words for other things too, so a value that cannot be meant for cutwalk gets a notice, not
 * an error, unless the file has data nodes. */
#ifndef CUTWALK_IO_DOT_DOT_DETAILS_H
#define CUTWALK_IO_DOT_DOT_DETAILS_H

#include "io/dot/dot_parse.h"
#include "io/dot/dot_precheck.h"
#include "io/file/graph_format.h"

/* Comes after the weights, whose summary it goes on with. */
bool dot_add_details(const struct dot_graph *dot, struct checked_dot *checked,
                     const struct load_options *options, struct graph_draft *draft,
                     struct error *error);

#endif
