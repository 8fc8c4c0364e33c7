/* The names and numbers in a line that was typed to change a graph. */
#ifndef CUTWALK_EXPLORE_EDIT_TYPED_H
#define CUTWALK_EXPLORE_EDIT_TYPED_H

#include "base/phrase.h"
#include "graph/builder.h"

/* Reads a time (UNIT_SECONDS) or a size (UNIT_BYTES). A unit, once typed, is the graph's. */
bool typed_weight(const char *text, enum unit kind, struct builder *builder, double *weight,
                  struct error *error);
/* A weight in the shortest form that typed_weight reads back as it is. */
struct number_text typed_form(double weight, enum unit unit);

/* Takes the next word from a line. Quotes group words, and if `number`, a unit after a space
 * belongs to it. False at the end of the line. */
bool typed_word(const char **line, bool number, struct text *word);

struct named {
    size_t task; /* one of the two, or both, are NONE */
    size_t node;
};

/* The task or data node with that name or, failing that, that label. A task and a data node may be
 * called alike, so the caller says which it expects. */
struct named typed_lookup(const struct graph *graph, const char *name, bool data_first);
/* The same, with spaces and quotes around the name ignored, and a suggestion if there is none. */
bool typed_name(const struct graph *graph, const char *text, size_t length, bool data_first,
                struct named *named, struct error *error);
/* The stem with the least number from `from` up that gives a name which is free. */
struct phrase typed_free_name(const struct graph *graph, const char *stem, size_t from);

#endif
