/* Undo and redo. A change keeps only the steps that it touched, so depth costs little. */
#ifndef CUTWALK_EXPLORE_SESSION_HISTORY_H
#define CUTWALK_EXPLORE_SESSION_HISTORY_H

#include "algo/core/better.h"
#include "explore/session/own_orders.h"

/* Where an order came from. */
struct origin {
    const char *name; /* of the algorithm or other source that it started as: a string constant */
    const struct algorithm *algorithm; /* what was asked for, or NULL */
    enum model model;                  /* what that was asked under */
    struct findings findings;          /* owned */
    size_t edit; /* 0, or for an order changed by hand a number that no other state has */
    struct aim aim;
    struct placing placing; /* owned; of a run on several workers */
};

void origin_free(struct origin *origin);

static inline const char *origin_label(const struct origin *origin)
{
    return origin->edit ? "edited" : origin->name;
}

/* A version of the graph, with the orders that make sense only in it. */
struct version {
    struct graph *graph;
    size_t *order;
    struct own_orders own;
    size_t serial; /* 0 for the graph as it was opened */
};

/* What crossing a change brings back: the state before it while it can be undone, and the state
 * after it while it can be redone. */
struct change {
    size_t first; /* the steps from `first` on held these `count` tasks */
    size_t count;
    size_t *tasks;
    struct origin origin;
    size_t step_before;
    size_t step_after;
    struct version version; /* owned; it has a graph, and `count` is 0, if the graph changed */
};

/* A zeroed struct is an empty history. */
struct history {
    struct change *changes;
    size_t done; /* changes before this one can be undone, the rest redone */
    size_t count;
    size_t capacity;
};

/* Notes that `before`, whose origin it takes over, has become `after`. Forgets what was undone. */
void history_record(struct history *history, const size_t *before, const size_t *after,
                    size_t task_count, struct origin origin, size_t step_before, size_t step_after);
/* The same for a change of the graph, whose earlier version it takes over. The oldest changes are
 * forgotten when their graphs come to take more than about a gigabyte. */
void history_record_version(struct history *history, struct version before, struct origin origin,
                            size_t step_before, size_t step_after);
/* Forgets what was undone. */
void history_drop_future(struct history *history);

/* The change that an undo (-1) or a redo (1) would cross, or NULL. */
struct change *history_next(const struct history *history, int direction);
/* Crosses it: changes the order, its origin and the step. The caller exchanges a version. */
void history_cross(struct history *history, int direction, size_t *order, struct origin *origin,
                   size_t *step);

/* How many undos lead to the latest order that was made by hand, or NONE. */
size_t history_last_edit(const struct history *history);
/* A new array with what the order was that many undos ago, fitted to the present graph. */
size_t *history_rewind(const struct history *history, size_t undos, const struct graph *graph,
                       const size_t *order);
void history_free(struct history *history);

#endif
