/* What sort of thing each task and each item is. A task's kind is the one that its file gives, or
 * else its name without hashes and numbers: load_3_7 is a "load", and so is "load (liver)". Where
 * that leaves many kinds that are paths, the operator at the end of the path is the kind. An item's
 * kind is the one that its file gives, or else its producer's; without either it is an "input". */
#ifndef CUTWALK_GRAPH_KINDS_H
#define CUTWALK_GRAPH_KINDS_H

#include "base/string_set.h"
#include "graph/graph.h"

/* Holds no pointer into the graph, so it serves a copy under another rule for freeing too. */
struct kinds {
    size_t count;
    struct string_set names;
    struct string_set short_names; /* empty if the names are short as they are */
    uint32_t *of_task;
    uint32_t *of_node;
    size_t *task_count; /* of a kind */
    /* Whether people are better served by kinds than by single items. Not so on a small graph with
     * short names, nor where there is only one kind, or hardly one that repeats. */
    bool telling;
};

/* O(the bytes of all names). */
struct kinds kinds_find(const struct graph *graph);
void kinds_free(struct kinds *kinds);

static inline size_t kind_of_item(const struct kinds *kinds, const struct items *items, size_t item)
{
    return items->node ? kinds->of_node[items->node[item]] : kinds->of_task[items->producer[item]];
}

/* In full, for JSON, and short, for people. Both are safe on a terminal. The kind NONE is what a
 * kept item waits for: "the end". */
const char *kind_name(const struct kinds *kinds, size_t kind);
const char *kind_label(const struct kinds *kinds, size_t kind);
/* Adds "a", "a and b", "a, b and c", or beyond `most_named` kinds "a, b and 4 other kinds". */
void kinds_list(struct text *text, const struct kinds *kinds, const size_t *list, size_t count,
                size_t most_named);

#endif
