/* Where the statements of a DOT file stand in its text, and their parts. */
#ifndef CUTWALK_IO_WRITE_DOT_OUTLINE_H
#define CUTWALK_IO_WRITE_DOT_OUTLINE_H

#include "base/string_set.h"

#include <stdbool.h>

/* From `first` up to `end`: bytes of the text, or entries of one of the outline's lists. */
struct extent {
    size_t first;
    size_t end;
};

struct mention {
    size_t node;         /* in `nodes` */
    struct extent place; /* with its port */
    bool first;          /* it makes the node, and so gives it its number and its defaults */
};

/* One side of an arrow: a node, several with commas between, or a subgraph. */
struct side {
    struct extent place;
    struct extent mentions;
    bool subgraph;
};

struct assignment {
    size_t name; /* in `attributes` */
    struct extent name_place;
    struct extent value;
};

enum statement_kind {
    STATEMENT_NODES, /* and edges, if it has several sides */
    STATEMENT_GRAPH, /* attributes of the graph or the subgraph */
    STATEMENT_NODE_DEFAULTS,
    STATEMENT_EDGE_DEFAULTS,
};

struct statement {
    enum statement_kind kind;
    bool nested;
    struct extent place;
    size_t after; /* its end, or that of its semicolon */
    struct extent sides;
    struct extent lists; /* the place of its [...]; at its end and empty if it has none */
    struct extent assignments;
};

#define LIST_OF(type)                                                                              \
    struct {                                                                                       \
        type *at;                                                                                  \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

struct outline {
    const char *text; /* not owned */
    bool strict;
    bool directed;
    struct extent body; /* between the braces of the first graph */
    struct string_set nodes;
    struct string_set attributes; /* in lower case */
    LIST_OF(struct mention) mentions;
    LIST_OF(struct side) sides;
    LIST_OF(struct assignment) assignments;
    LIST_OF(struct statement) statements; /* as they end, which is how their edges are numbered */
};

/* The text is normalised, and has passed dot_precheck. O(length). */
void outline_read(struct outline *outline, const char *text);
void outline_free(struct outline *outline);

/* The last assignment of a statement to a name in any case, or NULL. */
const struct assignment *outline_find(const struct outline *outline,
                                      const struct statement *statement, const char *name);
/* The last one among the statements of a kind outside all subgraphs, or NULL. */
const struct assignment *outline_find_outside(const struct outline *outline,
                                              enum statement_kind kind, const char *name);
/* Whether the value, as it is written, holds a word. Accepts NULL. */
bool outline_value_has(const struct outline *outline, const struct assignment *assignment,
                       const char *word);

#endif
