/* The items of a schedule, grouped by their own kind and the kind of their last consumer. */
#ifndef CUTWALK_SCHEDULE_WAITS_H
#define CUTWALK_SCHEDULE_WAITS_H

#include "graph/kinds.h"
#include "schedule/schedule.h"

struct wait {
    size_t kind;
    size_t waits_for; /* NONE: they are kept */
};

struct waits {
    size_t count;
    struct wait *groups;
    size_t *of_item;
};

/* O(items + kinds). */
struct waits waits_of(const struct schedule *schedule, enum model model, const struct kinds *kinds);
void waits_free(struct waits *waits);

#endif
