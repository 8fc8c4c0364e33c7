/* Saves a graph that was changed, with as much as can be kept of the file that it came from. */
#ifndef CUTWALK_IO_WRITE_GRAPH_FILE_H
#define CUTWALK_IO_WRITE_GRAPH_FILE_H

#include "io/file/graph_format.h"

/* Writes DOT, atomically, that loads as this graph without any options. `original` is the DOT that
 * was read with `options`, or empty. What comes of rewriting it is read back and compared first;
 * if it cannot be kept, the bare graph is written and a sentence on why is added to `notice`. */
bool graph_file_write(const char *path, const struct graph *graph, const struct text *original,
                      const struct load_options *options, struct text *notice, struct error *error);

#endif
