/* Graphs from DOT text, for tests. */
#ifndef CUTWALK_TESTS_LOADING_H
#define CUTWALK_TESTS_LOADING_H

#include "io/load/load.h"

/* Each fails the test if the outcome is the other one. */
struct loaded_graph must_load(const char *dot, struct load_options options);
struct error must_refuse(const char *dot, struct load_options options);

/* Tasks, then edges, in the words of graph_of, with every edge's size. It lasts until the next
 * call. */
const char *graph_words(const struct graph *graph);
/* Fails the test unless the text loads as these words. */
void assert_loads_as(const char *dot, struct load_options options, const char *words);

#define DEFAULTS ((struct load_options){0})

#endif
