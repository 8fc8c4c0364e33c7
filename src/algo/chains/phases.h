/* The two phases of a k-chain or a pumpkin under WSC (Benoit, Marchal and Obrecht 2026, 4.3). The
 * root's data stays until the last head that reads it starts. That head ends phase 1, and the cut
 * says how far each chain has got by then. A head's rise is its whole output: the root's data is
 * counted apart, as lanes.bypass. */
#ifndef CUTWALK_ALGO_CHAINS_PHASES_H
#define CUTWALK_ALGO_CHAINS_PHASES_H

#include "algo/chains/lanes.h"

struct phases {
    struct lanes lanes; /* at least one head reads the root's data */
    /* Compression. A chain's tail is what follows its shortest phase 1. Edges inside a block are
     * rigid; the others, the one after the head among them, are elastic. */
    struct block *blocks; /* of all tails, chain after chain */
    size_t *first_block;  /* of a chain; first_block[chains.count] is their number */
};

/* Says why not if the graph has another shape, or has no phases. O(n + m). */
bool phases_find(const struct graph *graph, struct phases *phases, struct error *why_not);
void phases_free(struct phases *phases);

/* A chain's phase 1 holds from this many of its tasks up to all of them. */
static inline size_t phases_shortest(const struct phases *phases, size_t chain)
{
    return phases->lanes.reads_root[chain];
}

/* The places that compression leaves for a chain's cut: some optimal order uses only these. */
static inline size_t phases_place_count(const struct phases *phases, size_t chain)
{
    return phases->first_block[chain + 1] - phases->first_block[chain] + 1;
}

/* The length of the chain's phase 1 at one of these places; it grows with `place`. */
size_t phases_place_length(const struct phases *phases, size_t chain, size_t place);

struct cut_count {
    double count; /* exact below 2^53; infinite past the largest double */
    double log10;
};

/* The product of the chains' numbers of places, before or after compression. As in the paper,
 * the choice of the last head is not counted. */
struct cut_count phases_count_cuts(const struct phases *phases, bool compressed);
/* "18", or "1.2e20" from 2^53 up. */
struct number_text cut_count_text(struct cut_count count);

/* The cut of any valid order. cut_order_best gives the best order through it. O(n). */
struct cut phases_cut_of(const struct phases *phases, const size_t *order);
/* The best cut for a root of size 0. Its data may stay as long as it likes, so the cut is wherever
 * the ratios put it. O(n + b log b). */
struct cut phases_cut_by_ratio(const struct phases *phases);

/* Makes a chain's head the last, which cuts that chain after its head. False, and no change, if
 * that head does not read the root's data. */
bool phases_set_last(const struct phases *phases, struct cut *cut, size_t chain);
/* Gives that role to the head for which the order is cheapest, the head of `except` (or NONE)
 * left aside. False, and no change, if there is no other. O(n + b log b) for all heads at once. */
bool phases_choose_last(const struct phases *phases, struct cut *cut, size_t except);

struct phase_costs {
    double root_data; /* the root's size x root_time */
    double phase_1;   /* the chains' own data, up to and with the last head */
    double phase_2;
    double fixed; /* lanes.fixed */
    double total;
    double root_time; /* from the start of the root until the last head frees its data */
    size_t last_step; /* of the last head */
};

/* The WSC of any valid order, split. O(n). */
struct phase_costs phases_costs(const struct phases *phases, const size_t *order);
/* The WSC of the best order through a cut. O(n + b log b). */
double phases_cut_cost(const struct phases *phases, const struct cut *cut);

#endif
