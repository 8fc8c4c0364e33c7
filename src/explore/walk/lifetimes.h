/* Every item of a session's order, with how long it lives here and in the best order known. A
 * zeroed struct is ready for its first update. */
#ifndef CUTWALK_EXPLORE_WALK_LIFETIMES_H
#define CUTWALK_EXPLORE_WALK_LIFETIMES_H

#include "explore/session/session.h"
#include "explore/walk/ranking.h"

struct lifetimes {
    struct ranking ranking;
    enum item_key by;
    size_t revision;
    struct schedule best; /* all zero unless a cheaper order is known */
};

struct lifetime {
    size_t producer;
    size_t last_consumer;
    size_t made_at; /* steps */
    size_t freed_at;
    double size;
    double time;
    double cost;
};

struct lifetime lifetime_of(const struct schedule *schedule, enum model model, size_t item);

/* Takes no time unless the order, the key or the best order has changed. The model must not. */
void lifetimes_update(struct lifetimes *lifetimes, const struct session *session, enum item_key by);
void lifetimes_free(struct lifetimes *lifetimes);

/* Who makes an item, whom it waits for, what that costs, and how the best order does. */
void lifetimes_narrate(struct text *text, const struct lifetimes *lifetimes,
                       const struct session *session, size_t item);

#endif
