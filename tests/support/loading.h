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

/* Fails the test unless the text loads, and the order of the file has this cost and peak. */
void assert_file_order(const char *text, struct load_options options, double cost, double peak);
/* Fails the test unless the text loads with a notice that holds `part`. */
void assert_noticed(const char *text, const char *part);

#define DEFAULTS ((struct load_options){0})

#endif
