/* Items in order of size, age or cost. After a small edit only the few whose key changed are
 * sorted again. A zeroed struct is ready for its first update. */
#ifndef CUTWALK_EXPLORE_WALK_RANKING_H
#define CUTWALK_EXPLORE_WALK_RANKING_H

#include "schedule/schedule.h"

enum item_key {
    ITEM_BY_SIZE, /* largest first */
    ITEM_BY_AGE,  /* oldest first */
    ITEM_BY_COST, /* costliest first */
    ITEM_KEY_COUNT,
};

struct ranking {
    size_t *item; /* rank -> item */
    size_t *rank; /* item -> rank */
    double *key;
};

/* A ranking serves one model of one graph. O(m + c log c) for c changed keys. */
void ranking_update(struct ranking *ranking, const struct schedule *schedule, enum model model,
                    enum item_key by);
void ranking_free(struct ranking *ranking);

#endif
