/* Several annealers that cool side by side on one window, and learn from each other. Their number
 * is fixed and they meet only between rounds, so the number of cores changes nothing. */
#ifndef CUTWALK_ALGO_ANNEAL_POPULATION_H
#define CUTWALK_ALGO_ANNEAL_POPULATION_H

#include "algo/anneal/annealer.h"

struct population {
    const struct window_arrays *arrays;
    double max_peak;
    size_t count;
    struct annealer **members;
    size_t *best; /* the best order of the window so far */
    struct score score;
    double temperature; /* of the round at hand */
    size_t steps_each;
};

struct population population_new(const struct window_arrays *arrays, size_t count, double max_peak,
                                 struct random *random);
void population_free(struct population *population);

/* Runs the members for `steps` in all, and updates the best order. */
void population_run(struct population *population, double temperature, size_t steps,
                    size_t threads);
/* The member with the most energy goes on from a cross between its order and the order of the one
 * with the least. */
void population_select(struct population *population);

#endif
