/* Two orders side by side, A and B, with all that is needed to step through them at once. */
#ifndef CUTWALK_EXPLORE_COMPARE_ORDER_PAIR_H
#define CUTWALK_EXPLORE_COMPARE_ORDER_PAIR_H

#include "explore/diagnosis/difference.h"
#include "explore/session/worker.h"

enum pair_side {
    PAIR_A,
    PAIR_B,
    PAIR_SIDES,
};

/* An order to compare. Its serial changes whenever the order does. */
struct compared_order {
    const char *name; /* a string constant */
    const size_t *order;
    size_t serial;
    const struct placing *placing;
};

struct pair {
    enum model model;
    const char *names[PAIR_SIDES];
    size_t serials[PAIR_SIDES];
    struct schedule schedules[PAIR_SIDES];
    struct stretch *stretches; /* in which they differ, from the first to the last */
    size_t stretch_count;
    struct item_difference *items; /* the largest difference first */
    size_t item_count;
    double *gap_before; /* of a step: A's memory minus B's, summed over the earlier steps */
};

/* Makes pairs off the key loop. A zeroed struct is ready; it serves one graph and one model. */
struct pairing {
    struct pair *pair; /* the latest that was made, or NULL */
    struct worker worker;
    const struct graph *graph;
    struct pair *next;
    size_t *orders[PAIR_SIDES];
    struct placing placings[PAIR_SIDES];
};

/* Works towards the pair of these two, and waits at most `seconds` for work that it starts. True
 * while pairing->pair is still another. */
bool pairing_poll(struct pairing *pairing, const struct graph *graph, enum model model,
                  const struct compared_order compared[PAIR_SIDES], double seconds);
void pairing_free(struct pairing *pairing);

/* The stretch that holds a step, or NULL where the two agree. O(log n). */
const struct stretch *pair_stretch_at(const struct pair *pair, size_t step);
/* The mean of A's memory minus B's between two points, given as fractions of the whole time or of
 * all steps. Along time, these means add up to the difference in cost. O(log n). */
double pair_mean_gap(const struct pair *pair, bool by_time, double from, double to);

#endif
