/* The items of a session's order, added up by kind. A zeroed struct is empty. */
#ifndef CUTWALK_EXPLORE_WALK_KIND_TOTALS_H
#define CUTWALK_EXPLORE_WALK_KIND_TOTALS_H

#include "explore/walk/lifetimes.h"

struct kind_total {
    size_t kind;
    size_t waits_for; /* the kind for which most of its cost waits; NONE: the end */
    size_t count;
    size_t made_at; /* the first of them */
    double size;
    double cost;
    double best_cost; /* in lifetimes->best; without that, the cost */
};

struct kind_totals {
    size_t count;
    struct kind_total *list; /* of the kinds that have items, sorted as the lifetimes are */
};

/* O(items + kinds log kinds). */
struct kind_totals kind_totals_of(const struct lifetimes *lifetimes, const struct session *session);

#endif
