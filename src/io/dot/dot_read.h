/* Loads a task graph from DOT, by the rules of cutwalk-dot(5). cgraph parses in a child process,
 * so these calls are safe on any thread, can be cancelled, and survive any file. */
#ifndef CUTWALK_IO_DOT_DOT_READ_H
#define CUTWALK_IO_DOT_DOT_READ_H

#include "graph/graph.h"
#include "io/file/input.h"

enum direction {
    DIRECTION_UNSET, /* forward, but an undirected graph is refused */
    DIRECTION_FORWARD,
    DIRECTION_REVERSE,
};

/* A zeroed struct holds the defaults. */
struct load_options {
    const char *time_attribute;
    const char *size_attribute;
    enum direction direction;
    struct read_watcher watcher;
};

struct loaded_graph {
    struct graph *graph;  /* to keep it, take it and leave NULL */
    struct text summary;  /* what was read, in one line without a line end */
    struct text notices;  /* a line each */
    bool needs_direction; /* loading failed only because the graph is undirected */
};

/* `path` may be "-". An error starts with the file's name. On failure there is nothing to free. */
bool dot_read_file(const char *path, const struct load_options *options,
                   struct loaded_graph *loaded, struct error *error);
bool dot_read_memory(const char *bytes, size_t length, const struct load_options *options,
                     struct loaded_graph *loaded, struct error *error);
void loaded_graph_free(struct loaded_graph *loaded);

#endif
