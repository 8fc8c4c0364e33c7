/* The lightest closed set: choose nodes, of the least total weight, so that every implication
 * holds. This is a minimum cut (Picard 1976), found by push-relabel in whole numbers. Moving weight
 * along implications never makes a closed set heavier, so at any moment the weights that are still
 * negative add up to a lower bound. */
#ifndef CUTWALK_ALGO_CORE_MIN_CLOSURE_H
#define CUTWALK_ALGO_CORE_MIN_CLOSURE_H

#include "algo/core/algorithm.h"

struct implication {
    uint32_t chosen;
    uint32_t needed;
};

/* Start from a zeroed struct. The implications must form no cycle. */
struct choices {
    double *weight;
    size_t count;
    size_t capacity;
    struct implication *implications;
    size_t implication_count;
    size_t implication_capacity;
};

/* Returns the new node's number. */
size_t choices_add(struct choices *choices, double weight);
void choices_charge(struct choices *choices, size_t node, double weight);
void choices_imply(struct choices *choices, size_t chosen, size_t needed);

struct min_closure;

/* Empties `choices`. Weights are rounded down to 2^-60 of the sum of their magnitudes; whole
 * numbers and halves stay exact below 2^53. */
struct min_closure *min_closure_new(struct choices *choices);
void min_closure_free(struct min_closure *closure);

/* False if the budget ran out first. */
bool min_closure_solve(struct min_closure *closure, struct budget *budget);

/* No closed set is lighter than this, and once solved one is as light. */
double min_closure_bound(const struct min_closure *closure);

/* Once solved: a new array that puts each node in a layer, so that the layers up to any one form a
 * lightest closed set. The last layer, `*layers` - 1, completes the nodes instead. Some layers may
 * be empty. */
size_t *min_closure_layers(struct min_closure *closure, size_t *layers);

#endif
