/* What the reader of a graph file takes and gives. Each format has a folder under io/ that defines
 * one struct graph_format, and a line in the table of io/load/formats.c. */
#ifndef CUTWALK_IO_FILE_GRAPH_FORMAT_H
#define CUTWALK_IO_FILE_GRAPH_FORMAT_H

#include "base/phrase.h"
#include "graph/builder.h"
#include "io/file/input.h"

/* The limits of every format. */
enum {
    MOST_TASKS = 2000000,
    MOST_EDGES = 5000000,
};
#define TOO_MANY_TASKS                                                                             \
    "the graph has more tasks than the limit of 2,000,000: split it, or merge small tasks"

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
    const char **dims; /* each NAME=N, for the symbolic sizes of a model */
    size_t dim_count;
    bool has_free_rule; /* `free_rule` takes the place of the rule of the file */
    enum free_rule free_rule;
    size_t workers; /* what --workers says; without it, a run that the tasks carry gets a notice */
    bool keep_dot;  /* for writing a changed graph with all else that its file says */
    struct read_watcher watcher;
};

/* The attributes of a DOT file that held its weights; "" where it has none. */
struct weight_names {
    struct phrase time;
    struct phrase node_size;
    struct phrase edge_size;
};

/* A graph as it was read, before the builder has checked it. */
struct graph_draft {
    struct builder builder;
    struct text summary; /* what was read, in one line without a line end */
    struct text notices; /* a line each */
    struct weight_names read_from;
    bool needs_direction; /* reading failed only because the graph is undirected */
};

struct graph_format {
    /* Whether a file with this content is meant to be in the format. It looks at the start only. */
    bool (*recognises)(const char *bytes, size_t length);
    /* Fills a zeroed draft. It runs in a child process (see io/file/child.h), so it need free
     * nothing, and may call child_progress. */
    bool (*read)(const char *bytes, size_t length, const struct load_options *options,
                 struct graph_draft *draft, struct error *error);
    /* For a format whose files are mostly what no graph needs, or NULL: reads a regular file of any
     * size by itself. It also gets a damaged file whose name has the `ending`, to say so. */
    bool (*read_path)(const char *path, const struct load_options *options,
                      struct graph_draft *draft, struct error *error);
    const char *ending;
};

#endif
