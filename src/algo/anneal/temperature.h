/* The temperatures that a window is annealed at. */
#ifndef CUTWALK_ALGO_ANNEAL_TEMPERATURE_H
#define CUTWALK_ALGO_ANNEAL_TEMPERATURE_H

#include "algo/window/working_order.h"

struct range {
    double hot;
    double cold;
};

/* When it is hot, typical tasks pass each other freely. When it is cold, not even light ones do. */
struct range temperatures(const struct working_order *working, struct window window);
/* Falls geometrically as `progress` goes from 0 to 1, and is 0 at the end. */
double temperature_at(struct range range, double progress);

#endif
