/* The costliest waits of a session's order. A wait is an item's stay in memory, and costs its size
 * x its time; an input that is kept is none. A zeroed struct is ready for its first update. */
#ifndef CUTWALK_EXPLORE_PICTURE_COSTLY_H
#define CUTWALK_EXPLORE_PICTURE_COSTLY_H

#include "explore/session/session.h"

#define MOST_COSTLY 4

struct costly {
    size_t revision;
    size_t items[MOST_COSTLY]; /* the costliest first; each costs more than 0 */
    double costs[MOST_COSTLY];
    size_t count;
    double notable; /* from this cost on, a wait stands out among the others */
};

/* Takes no time unless the order or the model has changed. O(items). */
void costly_update(struct costly *costly, const struct session *session);
bool costly_stands_out(const struct costly *costly, const struct session *session, size_t item);

#endif
