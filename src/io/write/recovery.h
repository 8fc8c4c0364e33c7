/* Recovery files hold edits that are not saved yet, or that a signal or a crash cut short: an order
 * file, the DOT of a changed graph, or both under one name. They lie in $XDG_STATE_HOME/cutwalk
 * (~/.local/state/cutwalk), or else in a private folder under /tmp. A graph is known by its path,
 * or with a `graph_path` of NULL by the names that its tasks had when it was opened. */
#ifndef CUTWALK_IO_WRITE_RECOVERY_H
#define CUTWALK_IO_WRITE_RECOVERY_H

#include "graph/graph.h"
#include "io/file/samples.h"

#include <stdio.h>

#define RECOVERED_ORDER ".order"
#define RECOVERED_GRAPH ".dot"

struct unsaved {
    const char *graph_path;
    uint64_t contents; /* of its file_stamp as the edits began, or 0 */
    const struct graph *opened;
    const struct graph *graph; /* as it is now */
    bool changed;              /* whether to save that */
    const size_t *order;       /* of that graph, or NULL */
};

/* Each adds the path of a recovery file to `path`. No process overwrites another's. */
bool recovery_save(const struct unsaved *unsaved, struct text *path, struct error *error);
bool recovery_find_latest(const char *graph_path, const struct graph *graph, struct text *path);

/* What was saved as `contents`, or 0. */
uint64_t recovery_contents(const char *path);
/* Until the stream is closed or the process ends, the files are not found or listed. May be NULL.
 */
FILE *recovery_claim(const char *path);

/* Replaces `part` with the path of the file with that ending which belongs with the one at `path`.
 * Returns whether there is one. */
bool recovery_part(const char *path, const char *ending, struct text *part);
/* Removes both. */
void recovery_remove(const char *path);

/* The paths of the graphs that have recovery files, and still exist. */
struct listing recovery_graphs(void);
/* The paths of the recovered graphs that came from no file, or whose file is gone. */
struct listing recovery_orphans(void);

#endif
