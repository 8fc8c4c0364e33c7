/* The orders that the person brought: those read from files, and the one that the graph recorded.
 */
#ifndef CUTWALK_EXPLORE_SESSION_OWN_ORDERS_H
#define CUTWALK_EXPLORE_SESSION_OWN_ORDERS_H

#include "schedule/placing.h"

/* The name of an order that the graph's file gives as the one that ran. */
#define RECORDED "recorded"

struct own_order {
    char *path; /* NULL for the recorded one */
    char *name; /* the file's, or its path if an earlier one has that name; safe on a terminal */
    size_t *order;
    struct placing placing; /* if it is a run; a change of the graph leaves only the order */
};

/* A zeroed struct has none. An order keeps its place in the list. */
struct own_orders {
    size_t count;
    struct own_order *list;
};

/* Copies an order of `graph`. It takes the place of an earlier one from the same path. The
 * entry that it returns has no placing yet. */
struct own_order *own_orders_put(struct own_orders *orders, const struct graph *graph,
                                 const char *path, const size_t *order);
/* A new list with the same orders, fitted to a changed graph. */
struct own_orders own_orders_translate(const struct own_orders *orders, const struct graph *old,
                                       const struct graph *graph);
void own_orders_free(struct own_orders *orders);

#endif
