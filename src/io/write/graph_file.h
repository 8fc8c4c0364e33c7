/* Saves a graph that was changed, with as much as can be kept of the file that it came from. */
#ifndef CUTWALK_IO_WRITE_GRAPH_FILE_H
#define CUTWALK_IO_WRITE_GRAPH_FILE_H

#include "io/file/graph_format.h"

/* The DOT that a graph was read from, with its options. The text is empty if there was none. */
struct graph_origin {
    const struct text *dot;
    const struct load_options *options;
};

/* Writes DOT, atomically, that loads as this graph without any options: the original, changed only
 * where the graph has changed. That is read back and compared first. What cannot be kept of the
 * original is added to `notice` in sentences; at worst the bare graph is written. */
bool graph_file_write(const char *path, const struct graph *graph, struct graph_origin origin,
                      struct text *notice, struct error *error);
/* Only adds those sentences. */
void graph_file_losses(const struct graph *graph, struct graph_origin origin, struct text *notice);

#endif
