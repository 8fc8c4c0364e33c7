/* Graphs for tests: seeded random ones full of awkward cases, and tiny ones written in a line. */
#ifndef CUTWALK_TESTS_GRAPHS_H
#define CUTWALK_TESTS_GRAPHS_H

#include "base/random.h"
#include "graph/builder.h"

/* A graph of `tasks` tasks, numbered in no useful order, that has the given shape or a narrower
 * one. From one graph to the next come zero times, zero sizes, ties, control edges, repeated
 * edges, forests and an edge from source to sink. Weights are whole numbers. */
struct graph *random_graph(struct random *random, enum shape shape, size_t tasks);
/* The same shapes with what real programs have, in ever different mixtures: data nodes, several
 * outputs of a task, inputs, results, kept items, scratch, and either rule for freeing. */
struct graph *random_wide_graph(struct random *random, enum shape shape, size_t tasks);
void random_shuffle(struct random *random, size_t *values, size_t count);
size_t *random_order(struct random *random, const struct graph *graph);

/* From words such as "a:2:8 b:1:0 a>b": a task is name:time:size; an edge is from>to, with the
 * producer's size or its own as in a>b:5; a~b is a control edge. A third number on a task is its
 * scratch. x=4 is a data node, and x=4! a kept one; a>x makes it and x>b reads it. "free=end" sets
 * that rule. */
struct graph *graph_of(const char *words);
size_t task_named(const struct graph *graph, const char *name);
/* From names with spaces between them. */
size_t *order_of(const struct graph *graph, const char *names);

/* The 3-chain of the manual. Its least WSC is 111, by THREE_CHAINS_ORDER. */
#define THREE_CHAINS                                                                               \
    "s:1:6 a1:1:8 a2:6:1 a3:4:0 b1:1:2 b2:4:0 c1:2:3 c2:2:7 c3:4:0 "                               \
    "s>a1 s>b1 s>c1 a1>a2 a2>a3 b1>b2 c1>c2 c2>c3"
#define THREE_CHAINS_ORDER "s b1 b2 c1 a1 a2 c2 c3 a3"

#endif
