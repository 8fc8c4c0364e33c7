/* Simulated annealing of a window, from hot to cold. A short window goes to a population of
 * annealers. A long one is cut into stretches that cool side by side, with other cuts each time. */
#ifndef CUTWALK_ALGO_ANNEAL_COOLING_H
#define CUTWALK_ALGO_ANNEAL_COOLING_H

#include "algo/window/incumbent.h"

struct cooling {
    struct window window;
    double max_peak;
    struct score enough; /* it stops at an order that is no higher and no dearer than this */
    double steps;        /* how many to take; with a deadline, it only sizes the first cooling */
    double deadline;     /* on clock_now(); 0: none */
};

/* The steps that annealing a window of this length takes at an effort of 1. */
double cooling_steps(size_t length);

bool cooling_is_enough(const struct cooling *cooling, struct score score);

/* False if the window is long and annealing a stretch of it gains nothing, as on an order that
 * `sweep` has got right. That takes a small share of the cooling's steps, and keeps any gain. */
bool cooling_may_pay(struct incumbent *best, const struct cooling *cooling);

/* Improves the window, and never makes it worse by score_better. */
void cooling_run(struct incumbent *best, const struct cooling *cooling);

#endif
