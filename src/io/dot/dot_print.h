/* Prints a graph that cgraph holds, with its attributes and subgraphs. agwrite is not used: it
 * lists nodes by cluster and edges by their tails, which would change the file's order and how ties
 * fall, and it spoils some names with \ or a leading %. It runs where dot_parse.h says. */
#ifndef CUTWALK_IO_DOT_DOT_PRINT_H
#define CUTWALK_IO_DOT_DOT_PRINT_H

#include "base/text.h"

struct printed_edge {
    void *edge; /* which has the attributes */
    void *tail;
    void *head;
};

/* What to print of it, in that order. It is always printed as a digraph. */
struct printout {
    void *graph;
    void **nodes;
    size_t node_count;
    struct printed_edge *edges;
    size_t edge_count;
};

void dot_print(const struct printout *printout, struct text *text);

#endif
