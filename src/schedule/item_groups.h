/* Items that are in memory together, gathered for people to read. */
#ifndef CUTWALK_SCHEDULE_ITEM_GROUPS_H
#define CUTWALK_SCHEDULE_ITEM_GROUPS_H

#include "graph/kinds.h"
#include "schedule/schedule.h"

struct item_group {
    size_t kind;
    size_t item_count;
    double size;
    size_t largest;    /* of its items */
    size_t waits_for;  /* the kind that most of the size waits for; NONE: it is kept */
    const char *where; /* that most of the size comes from, or NULL */
    size_t where_count;
};

enum grouping {
    GROUP_BY_KIND,
    GROUP_BY_PLACE, /* by kind, source line and what they wait for */
    GROUP_BY_ITEM,
};

struct item_groups {
    size_t count;
    struct item_group *list; /* the largest first; release it with free */
};

struct item_list {
    const struct graph *graph;
    enum model model;
    const struct kinds *kinds;
    const struct schedule *schedule; /* says what they wait for; without one, that is NONE */
    const size_t *items;
    size_t count;
};

/* Of the items of one kind, or with NONE of all. O(k log k + kinds), for k items. */
struct item_groups item_groups_of(const struct item_list *items, size_t kind, enum grouping by);

/* "100 items of load (800 MB, run.py:7)", or of a group with one item, what it is called. */
void item_group_describe(struct text *text, const struct item_list *items,
                         const struct item_group *group);

#endif
