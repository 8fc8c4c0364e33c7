/* cgraph's reading of a screened file: it settles default attributes, subgraphs, strictness and
 * edge keys. cgraph is not thread-safe and is slow to free, so this runs in a child process, and
 * nothing here is ever released. */
#ifndef CUTWALK_IO_DOT_DOT_PARSE_H
#define CUTWALK_IO_DOT_DOT_PARSE_H

#include "base/text.h"

enum element {
    ELEMENT_NODE,
    ELEMENT_EDGE,
};

/* The visible nodes and edges, each numbered from 0 in the order of the file. */
struct drawing {
    void *graph;
    size_t count[2]; /* by element */
    void **objects[2];
    size_t *tail; /* of an edge */
    size_t *head;
};

/* One attribute of all nodes or of all edges. */
struct column {
    void *const *objects;
    void *symbol; /* NULL if the file never sets it */
};

bool dot_parse(const struct text *screened, void (*progress)(double fraction),
               struct drawing *drawing, struct text *notices, struct error *error);

void drawing_name(const struct drawing *drawing, size_t node, struct text *name);
struct column drawing_column(const struct drawing *drawing, enum element element, const char *name);
/* Replaces `value`, which is empty where none is set. Returns whether it is HTML. */
bool column_value(struct column column, size_t index, struct text *value);

#endif
