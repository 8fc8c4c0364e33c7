/* Names made short against each other. What tells nothing apart goes: quotes and brackets, hashes,
 * a prefix that all share, the start of a long path, words of a long name that most names have, and
 * a number that never varies. The other numbers follow the words, as in "up_proj/MatMul 3" or
 * "getitem 4,0". Where only a hash tells two names apart, they are numbered: "load#1 4" and "load#2
 * 4". A name that ends in a shape, as "blocks.0.bias (64)" does, loses only that. */
#ifndef CUTWALK_GRAPH_SHORT_NAMES_H
#define CUTWALK_GRAPH_SHORT_NAMES_H

#include "base/string_set.h"
#include "graph/graph.h"

/* Fills an empty set with a different short name for each name, under the same number. Returns
 * false, and leaves it empty, if the names are best left as they are. O(their bytes). */
bool names_shorten(const char *const *names, size_t count, struct string_set *short_names);

/* Makes graph_label and item_label give short names. */
void graph_shorten_labels(struct graph *graph);

#endif
