/* The pass before cgraph. It checks and counts the text, and gives cgraph a simplified copy, since
 * cgraph
 * - reads unquoted task-1 or t1.2 silently as two nodes, and names no cure for other slips;
 * - overflows its stack on a long chain or deep nesting, and fails on a very long word;
 * - renames a task that starts with %, and shows a second graph only on a second read;
 * - learns how large a graph is only by building it: 22 KB of {...} -> {...} took 918 MiB. */
#ifndef CUTWALK_IO_DOT_DOT_PRECHECK_H
#define CUTWALK_IO_DOT_DOT_PRECHECK_H

#include "base/string_set.h"

struct checked_dot {
    /* The first graph, without ports, graph attributes and attributes that were not asked for.
     * Attribute names are in lower case; words are masked. */
    struct text dot;
    bool directed;
    struct text free_rule;           /* the graph's attribute `free`, as it is written */
    struct text order;               /* and its `order` */
    struct text unknown_sizes;       /* and its `unknown_sizes` */
    bool set_in_subgraph;            /* a subgraph has `free` or `order` */
    struct text workers;             /* the graph's attribute of that name */
    struct string_set other_numbers; /* some attributes, not asked for, that hold numbers */
};

/* The attributes in which tasks carry a run, those for the start first. They are always copied. */
#define RUN_ATTRIBUTE_COUNT 20
extern const char *const dot_run_attributes[RUN_ATTRIBUTE_COUNT + 1];

/* Checks normalised text. `wanted` lists attribute names and ends with NULL. O(length), plus the
 * size of each subgraph. The result lasts until the reader's process ends. */
bool dot_precheck(const char *text, const char *const *wanted, struct checked_dot *checked,
                  struct text *notices, struct error *error);

/* Whether a name or a label is that of a legend. The checked text keeps such a subgraph's label. */
bool dot_says_legend(const char *words);

/* Replaces `word` with what a word of the checked text stands for. Returns whether it was a
 * value in angle brackets. */
bool dot_unmask(const char *masked, struct text *word);

#endif
