/* Simulated annealing of a window. Neither function makes it worse by score_better. */
#ifndef CUTWALK_ALGO_ANNEAL_COOLING_H
#define CUTWALK_ALGO_ANNEAL_COOLING_H

#include "algo/window/incumbent.h"

/* A longer window cools in stretches, side by side and with other cuts in each pass. A shorter one
 * goes to a population of annealers. */
#define LONGEST_COOLED_WHOLE 4096

struct cooling {
    struct window window;
    double max_peak;
    struct score enough; /* it stops at an order that is no higher and no dearer than this */
    struct budget budget;
    bool retrial; /* brief coolings have been tried: it goes on only while longer ones gain */
};

/* The most steps that annealing a window of this length takes at an effort of 1. */
double cooling_steps(size_t length);

/* Cools from hot, which forgets the order that the window has. */
void cooling_run(struct incumbent *best, struct cooling cooling);

/* Keeps the plan of the order and mends its details: it cools short stretches from a mild heat,
 * for as long as a sample of them gains. */
void cooling_polish(struct incumbent *best, struct cooling cooling);

#endif
