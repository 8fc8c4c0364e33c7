/* The quick orders that a search starts from. */
#ifndef CUTWALK_ALGO_ANNEAL_QUICK_ORDERS_H
#define CUTWALK_ALGO_ANNEAL_QUICK_ORDERS_H

#include "algo/window/incumbent.h"

struct start {
    const char *method;
    size_t *step_of;
};

struct starts {
    struct start *entries;
    size_t count;
    size_t capacity;
};

/* A search at request->start, or else at the file's order, which it has already offered. */
struct search search_begin(const struct request *request);

/* Keeps a valid order of the whole graph. */
void starts_keep(struct starts *starts, const size_t *order, size_t count, const char *method);
/* Keeps the order of a result, and tries it on a window. */
void starts_add(struct starts *starts, struct search *search, struct window window,
                const struct result *result, double max_peak);
/* Runs depth-first, the greedy orders and avg-sp, and adds each. */
void starts_gather(struct starts *starts, struct search *search, struct window window,
                   double max_peak);
/* Gives the tasks of a window the order that they have in a start, if that is better. */
void starts_try(const struct starts *starts, struct search *search, struct window window,
                double max_peak);
void starts_free(struct starts *starts);

#endif
