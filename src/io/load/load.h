/* Loads a task graph from a file in any format of formats.c. The file is read in a child process,
 * so these calls are safe on any thread, can be cancelled, and survive any file. */
#ifndef CUTWALK_IO_LOAD_LOAD_H
#define CUTWALK_IO_LOAD_LOAD_H

#include "io/file/graph_format.h"
#include "io/file/stamp.h"

struct loaded_graph {
    struct graph *graph; /* to keep it, take it and leave NULL */
    struct text summary; /* what was read, in one line without a line end */
    struct text notices; /* a line each */
    struct text dot;     /* with `keep_dot`, the file if it is DOT */
    struct weight_names read_from;
    struct file_stamp stamp; /* with `keep_dot`, of the file as it was read */
    bool needs_direction;    /* loading failed only because the graph is undirected */
};

/* `path` may be "-". An error starts with the file's name. On failure there is nothing to free. */
bool load_graph(const char *path, const struct load_options *options, struct loaded_graph *loaded,
                struct error *error);
bool load_graph_from_memory(const char *bytes, size_t length, const struct load_options *options,
                            struct loaded_graph *loaded, struct error *error);
void loaded_graph_free(struct loaded_graph *loaded);

#endif
