/* The min-cut of a pumpkin (Benoit, Marchal and Obrecht 2026, 4.2). All weights and costs here are
 * those of WLA. S is the root with the tasks before a cut, and T the rest. Any lengths from 0 up
 * make a cut, without a last head; cut_weight and cut_order_best give its weight, the best order
 * through it, and the blocks of S and T. */
#ifndef CUTWALK_ALGO_CHAINS_MIN_CUT_H
#define CUTWALK_ALGO_CHAINS_MIN_CUT_H

#include "algo/chains/lanes.h"
#include "algo/core/algorithm.h"

struct min_cut {
    struct lanes lanes;
    double *lightest; /* of a chain: its least weight */
    struct cut cut;   /* through the first lightest edge of each chain */
    double weight;    /* of every min-cut; edges straight to the sink are in it */
    double constant;  /* weight x lanes.span: what subtracting each chain's least weight takes off
                         the  cost of every order (Lemma 3) */
};

/* Says why not if the graph is no pumpkin. O(n + m). */
bool min_cut_find(const struct graph *graph, struct min_cut *min_cut, struct error *why_not);
void min_cut_free(struct min_cut *min_cut);

/* Whether the edge after `length` tasks of a chain is its lightest, or ties with it. */
static inline bool min_cut_is_lightest(const struct min_cut *min_cut, size_t chain, size_t length)
{
    return lanes_weight(&min_cut->lanes, chain, length) == min_cut->lightest[chain];
}

struct side_costs {
    double constant;
    double s; /* of the steps before the cut, with each chain's least weight subtracted */
    double t;
    double total;
    double fixed; /* lanes.fixed, which is in the total */
};

/* The WLA of any valid order, split after `cut_step`. O(n). */
struct side_costs min_cut_costs(const struct min_cut *min_cut, const size_t *order,
                                size_t cut_step);

/* Where an order comes closest to a min-cut. It passes through one if wrong_count is 0. */
struct crossing {
    struct cut cut; /* that min-cut */
    size_t step;    /* the first of the steps after which the fewest tasks are on the wrong side */
    size_t *wrong;  /* in running order: tasks of T up to that step, then tasks of S after it */
    size_t wrong_count;
    size_t early_count; /* how many of them belong to T */
};

/* O(n). */
struct crossing min_cut_crossing(const struct min_cut *min_cut, const size_t *order);
void crossing_free(struct crossing *crossing);

/* Orders a pumpkin for the least WLA: S as an out-tree, then T as an in-tree (Theorem 1).
 * O(n log n). */
extern const struct algorithm algorithm_min_cut;

#endif
