/* Recovery files: order files with edits that a signal or a crash cut short. They lie in
 * $XDG_STATE_HOME/cutwalk (~/.local/state/cutwalk), or else in a private folder under /tmp. A graph
 * is known by its path, or with a `graph_path` of NULL by the names of its tasks. */
#ifndef CUTWALK_IO_ORDER_RECOVERY_H
#define CUTWALK_IO_ORDER_RECOVERY_H

#include "graph/graph.h"
#include "io/file/samples.h"

/* Each adds the path of the recovery file to `path`. No process overwrites another's. */
bool recovery_save(const char *graph_path, const struct graph *graph, const size_t *order,
                   struct text *path, struct error *error);
bool recovery_find_latest(const char *graph_path, const struct graph *graph, struct text *path);

/* The paths of the graphs that have recovery files, and still exist. */
struct listing recovery_graphs(void);

#endif
