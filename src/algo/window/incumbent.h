/* The best order that a search has found so far, which its stages share and its watcher sees. */
#ifndef CUTWALK_ALGO_WINDOW_INCUMBENT_H
#define CUTWALK_ALGO_WINDOW_INCUMBENT_H

#include "algo/window/working_order.h"
#include "base/random.h"

/* An order of the whole graph that is kept because it may still be the best on some window. */
struct alternative {
    const char *method;
    size_t *order;
    double *step_of;
};

struct incumbent {
    const struct request *request;
    struct working_order working;
    struct random random;
    bool exact;         /* rounding_is_absent */
    const char *method; /* the name of the last algorithm to improve the order, or NULL */
    double next_offer;  /* on clock_now() */
    struct graph *copy; /* the renumbered graph, or NULL */
    size_t *original;   /* of a task of the copy: its number in the request's graph */
    struct alternative *alternatives;
    size_t alternative_count;
    size_t alternative_capacity;
};

/* Starts from request->start, or else from the file's order, and offers it. */
struct incumbent incumbent_new(const struct request *request);
void incumbent_free(struct incumbent *best);

/* Goes on with a copy of the graph that is numbered by a valid order, so that neighbours lie
 * together in memory. Offers and the result still have the request's numbers. At most once. */
void incumbent_renumber(struct incumbent *best, const size_t *order);

/* Gives a window the order of `tasks`, which `method` found, if that is better by score_better. */
bool incumbent_try(struct incumbent *best, struct window window, const size_t *tasks,
                   const char *method, double max_peak);

/* Keeps a valid order of the whole graph as an alternative. */
void incumbent_keep(struct incumbent *best, const size_t *order, const char *method);
/* Tries on a window the order that its tasks have in each alternative from number `first` on. */
void incumbent_try_kept(struct incumbent *best, size_t first, struct window window,
                        double max_peak);

/* Shows the watcher the order so far, if it meets the request's aim for the peak. */
void incumbent_offer(struct incumbent *best);
/* The same, if enough time has passed since the last offer for another to be worth its cost. */
void incumbent_offer_if_due(struct incumbent *best);

/* Makes the order so far the result. Fails, naming the least peak found, if it is above the cap. */
bool incumbent_conclude(const struct incumbent *best, struct result *result, struct error *error);

#endif
