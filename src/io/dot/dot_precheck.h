/* The pass before cgraph. cgraph reads some slips silently as other graphs, names neither cause
 * nor cure for the rest, overflows its stack on a long chain, renames a task that starts with %,
 * and learns how large a graph is only by building it. So the text is checked and counted first,
 * and cgraph gets a copy that is free of all this. */
#ifndef CUTWALK_IO_DOT_DOT_PRECHECK_H
#define CUTWALK_IO_DOT_DOT_PRECHECK_H

#include "base/string_set.h"

struct screened {
    /* The first graph, without ports, graph attributes and attributes that were not asked for.
     * Attribute names are in lower case; words are masked. */
    struct text dot;
    bool directed;
    struct string_set other_numbers; /* some attributes, not asked for, that hold numbers */
};

/* Checks normalised text. `wanted` lists attribute names and ends with NULL. O(length), plus the
 * size of each subgraph. Release the result also after a failure. */
bool dot_screen(const char *text, const char *const *wanted, struct screened *screened,
                struct text *notices, struct error *error);
void screened_free(struct screened *screened);

/* Replaces `word` with what a word of the screened text stands for. Returns whether it was a
 * value in angle brackets. */
bool dot_unmask(const char *masked, struct text *word);

#endif
