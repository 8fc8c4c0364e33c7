/* What passes along a graph's edges in one model: who reads each item, whether or not it waits for
 * them, and what an edge carries. */
#ifndef CUTWALK_EXPLORE_PICTURE_LINKS_H
#define CUTWALK_EXPLORE_PICTURE_LINKS_H

#include "graph/graph.h"

struct links {
    const struct graph *graph; /* not owned */
    const struct items *items;
    struct lists readers; /* of an item: its consumers, and those who read it though it is kept */
    struct lists reads;   /* of a task: its items, by increasing number */
    bool bare;            /* some dependency is without data */
};

/* O(1) on a graph without data nodes, and else O(items + readings). */
struct links links_of(const struct graph *graph, enum model model);
/* Accepts a zeroed struct. */
void links_free(struct links *links);

struct link {
    size_t item; /* the first that the later task reads from the earlier; NONE: there is no data */
    double size; /* of all those */
};

/* For two tasks with an edge between them. It takes the time of the shorter of two lists: the items
 * that the one makes, and those that the other reads. */
struct link link_between(const struct links *links, size_t from, size_t to);
/* O(log of the task's inputs). */
bool links_reads(const struct links *links, size_t task, size_t item);
/* The task's only output if several tasks read it, and else NONE. */
size_t links_shared_output(const struct links *links, size_t task);

#endif
