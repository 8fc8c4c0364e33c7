/* cgraph's reading of a checked file: it settles default attributes, subgraphs, strictness and
 * edge keys. This must run in a child process, and frees nothing, because cgraph
 * - is not thread-safe, and keeps the state of its lexer after a failed read, which spoils the
 * next;
 * - cannot be cancelled, and crashes when it runs out of memory;
 * - takes about 700 bytes a node, and agclose adds a quarter to the time of reading. */
#ifndef CUTWALK_IO_DOT_DOT_PARSE_H
#define CUTWALK_IO_DOT_DOT_PARSE_H

#include "base/text.h"
#include "base/words.h"

enum element {
    ELEMENT_TASK,
    ELEMENT_DATA,
    ELEMENT_EDGE,
};

/* The visible tasks, data nodes and edges, each numbered from 0 in the order of the file. Where any
 * node may be meant, the numbers of data nodes follow those of the tasks. */
struct dot_graph {
    void *graph;
    size_t count[3]; /* by element */
    void **objects[3];
    size_t *tail; /* of an edge */
    size_t *head;
    bool has_data_nodes; /* even if all of them were dropped */
};

/* One attribute of all elements of one sort. */
struct dot_column {
    void *const *objects;
    void *symbol; /* NULL if the file never sets it */
};

bool dot_parse(const struct text *checked, struct dot_graph *dot, struct text *notices,
               struct error *error);

/* At first every node is a task. This makes data nodes of some, and numbers all anew. Those of them
 * that have no edge are dropped, with a notice. */
void dot_make_data(struct dot_graph *dot, const bool *is_data, struct text *notices);

/* Marks the nodes of the subgraphs whose name or label says that they are a legend. */
void dot_mark_legends(const struct dot_graph *dot, bool *is_legend);

struct excerpt dot_node_excerpt(const struct dot_graph *dot, size_t node);
void dot_node_name(const struct dot_graph *dot, size_t node, struct text *name);
struct dot_column dot_column(const struct dot_graph *dot, enum element element, const char *name);
/* Replaces `value`, which is empty where none is set. Returns whether it is HTML. */
bool column_value(struct dot_column column, size_t index, struct text *value);

#endif
