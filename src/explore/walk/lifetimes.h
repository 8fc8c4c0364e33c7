/* Every item of a session's order, with how long it lives here and in the best order known. A
 * zeroed struct is ready for its first update. */
#ifndef CUTWALK_EXPLORE_WALK_LIFETIMES_H
#define CUTWALK_EXPLORE_WALK_LIFETIMES_H

#include "base/phrase.h"
#include "explore/session/session.h"
#include "explore/walk/ranking.h"

struct lifetimes {
    struct ranking ranking;
    enum item_key by;
    size_t revision;
    struct schedule best; /* all zero unless a cheaper order is known */
};

struct lifetime {
    const char *label;
    size_t producer;      /* NONE for an input */
    size_t last_consumer; /* NONE for an item that is kept */
    size_t made_at;       /* the producer's step; 0 for an input */
    size_t freed_at;      /* the last consumer's step; the last step for an item that is kept */
    size_t gone_at;       /* the first step without it, or task_count */
    double size;
    double time;
    double cost;
};

struct lifetime lifetime_of(const struct schedule *schedule, enum model model, size_t item);

/* What stands in a table where an item's last consumer would, for one that stays to the end: an
 * output, and an input, whose cost no order changes. Scratch is fixed too. */
#define MARK_KEPT "(kept)"
#define MARK_FIXED "(fixed)"

/* The label of its last consumer, or one of those marks. */
const char *lifetime_waits_for(const struct graph *graph, const struct lifetime *life);
/* For a sentence: "x (4MB)", or "the 4MB from f" for an item without a name of its own. */
struct phrase lifetime_phrase(const struct graph *graph, const struct lifetime *life);

/* The heading of a column of items: one without a name of its own goes by its producer's. */
static inline const char *item_heading(const struct graph *graph)
{
    return graph->node_count > 0 ? "item" : "from";
}

/* What a last consumer does at the moment when it frees an item. */
static inline const char *freeing_verb(const struct graph *graph)
{
    return graph->free_rule == FREE_AT_END ? "ends" : "starts";
}

/* The parts of the cost that are the same in every order. */
struct fixed_cost {
    double scratch;
    double kept_inputs;
};

/* O(n + items). */
struct fixed_cost fixed_cost_of(const struct graph *graph, enum model model);

/* Takes no time unless the order, the key or the best order has changed. The model must not. */
void lifetimes_update(struct lifetimes *lifetimes, const struct session *session, enum item_key by);
void lifetimes_free(struct lifetimes *lifetimes);

/* Who makes an item, whom it waits for, what that costs, and how the best order does. */
void lifetimes_narrate(struct text *text, const struct lifetimes *lifetimes,
                       const struct session *session, size_t item);

struct kind_total {
    size_t kind;
    size_t waits_for; /* the kind for which most of its cost waits; NONE: the end */
    size_t count;
    size_t made_at; /* the first of them */
    double size;
    double cost;
    double best_cost; /* in lifetimes->best; without that, the cost */
};

/* The items, added up by kind. A zeroed struct is empty. */
struct kind_totals {
    size_t count;
    struct kind_total *list; /* of the kinds that have items, sorted as the lifetimes are */
};

/* O(items + kinds log kinds). */
struct kind_totals kind_totals_of(const struct lifetimes *lifetimes, const struct session *session);

#endif
