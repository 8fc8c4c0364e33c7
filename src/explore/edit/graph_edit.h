/* The changes that a person can ask of a graph: what each asks, and what the answer does. */
#ifndef CUTWALK_EXPLORE_EDIT_GRAPH_EDIT_H
#define CUTWALK_EXPLORE_EDIT_GRAPH_EDIT_H

#include "base/phrase.h"
#include "graph/graph.h"

enum edit_kind {
    EDIT_SIZE,
    EDIT_TIME,
    EDIT_ADD_TASK,
    EDIT_REMOVE_TASK,
    EDIT_ADD_EDGE,
    EDIT_REMOVE_EDGE,
    EDIT_ADD_CHAIN,
    EDIT_REMOVE_CHAIN,
    EDIT_KIND_COUNT,
};

struct edit {
    enum edit_kind kind;
    const struct graph *graph;
    enum model model;
    size_t task; /* the current one */
};

struct edit_question {
    struct phrase label; /* empty if there is nothing to ask */
    struct phrase proposal;
};

struct edited {
    struct graph *graph; /* the caller's to free */
    size_t task;         /* of that graph: the one to go to, or NONE */
    struct phrase done;  /* "Added b3 after b2" */
};

struct edit_question edit_question(const struct edit *edit);
/* Fails with the cause, such as a bad number or a cycle. O(n log n + m). */
bool edit_apply(const struct edit *edit, const char *answer, struct edited *edited,
                struct error *error);

/* Where a graph from nothing starts: one task. */
struct graph *edit_blank_graph(void);

#endif
