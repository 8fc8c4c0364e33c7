/* Changes to the text of a DOT file that leave all the rest of it as it is. */
#ifndef CUTWALK_IO_WRITE_DOT_EDITOR_H
#define CUTWALK_IO_WRITE_DOT_EDITOR_H

#include "base/lists.h"
#include "io/file/encoding.h"
#include "io/write/dot_outline.h"

enum edge_fate {
    EDGE_STAYS,
    EDGE_GOES,
    EDGE_CHANGES,
};

/* Start one as {.outline = ...}. */
struct dot_editor {
    const struct outline *outline;
    LIST_OF(struct splice) splices;
    struct text added;          /* the statements for the end of the graph, with a NUL after each */
    struct lists statements_of; /* of a node: those that give it attributes; found when needed */
};

/* What is to become of the file's nodes and edges. */
struct removals {
    const bool *gone;    /* of a node */
    const bool *touched; /* of a node: one of its edges may not stay */
    /* Is asked once about each visible edge between two such nodes, as they are written. It sets
     * `value` for one that changes. */
    enum edge_fate (*fate)(void *context, size_t tail, size_t head, struct text *value);
    void *context;
    const char *attribute; /* that gets the value */
};

void editor_replace(struct dot_editor *editor, struct extent place, const char *text);
/* Adds `name=value`, with the name as the file spells it. */
void editor_spell(const struct dot_editor *editor, struct text *text, const char *name,
                  const char *value);
void editor_add_first(struct dot_editor *editor, const char *statement);
void editor_add_last(struct dot_editor *editor, const char *statement);
void editor_set_graph(struct dot_editor *editor, const char *name, const char *value);
/* `pairs` has names and values in turn, and ends with NULL. At most once for a node. */
void editor_set_node(struct dot_editor *editor, size_t node, const char *const *pairs);
/* At most once. A node that stays keeps its place among the nodes, and in its subgraphs. */
void editor_remove(struct dot_editor *editor, const struct removals *removals);

/* Replaces `patched` with the bytes that the outline's text came from, changed, and frees the
 * editor. */
void editor_finish(struct dot_editor *editor, const struct text *bytes, struct text *patched);

#endif
