#ifndef CUTWALK_GRAPH_SP_IZE_H
#define CUTWALK_GRAPH_SP_IZE_H

#include "base/lists.h"
#include "graph/sp_tree.h"

/* SP-ization: a series-parallel order that keeps the given dependencies, and that `guide`, a valid
 * order, keeps in turn. It follows the guide and holds the tasks so far as a tree of open branches.
 * A task that needs several branches closes those, and only those, at a synchronisation point
 * (Benoit, Marchal and Obrecht 2026, 5.2). Such points are no tasks: they show only as series.
 *
 * `needs` lists each task's predecessors, each once; or with `backwards` its successors, and then
 * the work starts from the guide's end. Returns whether nothing was added, so that the tree allows
 * every valid order. O((n + m) log n). */
bool sp_ize(size_t task_count, struct lists needs, const size_t *guide, bool backwards,
            struct sp_tree *tree);

#endif
