/* Large items that share no task, and still must be in memory together. Two chunks that exchange
 * small rims are the usual case: each is made before the other's last reader starts. So there is a
 * moment in both lives, and a flow may pass there from one to the other instead of through the rim.
 * A chunk may be handed on as a copy before that reader; the copies then count as one item. */
#ifndef CUTWALK_ALGO_BOUND_MEETINGS_H
#define CUTWALK_ALGO_BOUND_MEETINGS_H

#include "graph/graph.h"

struct meetings {
    size_t count;         /* each lies at the start of the later of its two items */
    struct lists of_item; /* the meetings of an item that is no copy */
    size_t *copy;         /* of an item: the one that carries its life on, or NONE */
    bool *is_copy;
};

/* Looks a few tasks back from the readers of each item. O(items log items). */
struct meetings meetings_of(const struct items *items);
void meetings_free(struct meetings *meetings);

#endif
