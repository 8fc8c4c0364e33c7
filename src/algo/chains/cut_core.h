/* The part of a k-chain or a pumpkin where the phase cut is in doubt.
 *
 * The memory held after a set of tasks is submodular, so Sidney's decomposition holds (Sidney
 * 1975): some optimal order runs everything by increasing ratio, with one block, the core, that
 * holds the last head. A chain whose first block has a lower ratio than the core's runs that block
 * before it, and a tail block with a higher ratio runs after it. What is left behaves as a k-chain
 * does: each chain's phase 1 is one block, and its option says where that block ends.
 *
 * Let phase 1 end without a last head. Up to a constant, the cost is then the root's size x the
 * phase-1 time of each chosen option, plus a pair cost E(a, b) for each two of them: what each
 * holds while the other's tasks run. Within a phase two blocks cost time x time x their smaller
 * ratio. Since min(x, y) is a positive definite kernel, the cost is convex in the shares of the
 * options once E also covers two options of one chain, taken as two copies of that chain. */
#ifndef CUTWALK_ALGO_CHAINS_CUT_CORE_H
#define CUTWALK_ALGO_CHAINS_CUT_CORE_H

#include "algo/chains/phases.h"

struct cut_option {
    size_t chain;      /* in the core */
    double weight;     /* how much more the chain holds at the cut than before its head */
    double early;      /* the chain's time in phase 1 */
    double late;       /* its time in phase 2, as far as that is in the core */
    double self;       /* E with itself */
    struct block next; /* the first block after the cut; empty for a chain's longest option */
};

/* A copy of what core_pair_costs needs of an option, in the order of one phase. */
struct ranked {
    size_t option;
    double rise;
    double time;
};

struct core {
    const struct phases *phases;
    size_t chain_count;
    size_t last;          /* the core chain whose head must be the last, or NONE */
    size_t *lane;         /* of a core chain: its number in the graph */
    size_t *first_option; /* of a core chain: the one that ends after its head */
    bool *twin;           /* of a core chain: it has the same options as the one before it */
    size_t option_count;
    struct cut_option *options;
    struct ranked *phase_1; /* every option's prefix */
    struct ranked *phase_2; /* every option's next block, but for the empty ones */
    struct cut outside;     /* the lengths of the other chains */
    double *chain_scale; /* of a core chain: no sum in the cost of one of its options is larger */
    double scale;        /* their total */
};

/* With a chain of the graph as `last`, the core of the orders in which its head is the last: that
 * head then waits for the others, so its chain never leaves the core. With NONE, that of all
 * orders, for a root whose size is above 0. O(n + b log b) for b blocks. */
struct core core_find(const struct phases *phases, size_t last);
void core_free(struct core *core);

/* Sets cost[a] to the sum of E(a, b) x share[b] over all options b. O(options). */
void core_pair_costs(const struct core *core, const double *share, double *cost);

/* Making a chain's head the last takes the root's size x its time off the cost of its first
 * option, unless data is freed at the end, and adds this for the option of each other chain. */
static inline double core_overtaking(const struct cut_option *head, const struct cut_option *other)
{
    const double loss = other->weight * head->early - head->weight * other->early;
    return loss > 0 ? loss : 0;
}

/* A new array: for each chain, the least that making its head the last can add. O(options). */
double *core_last_head_floors(const struct core *core);

/* The cut of the whole graph for an option of each core chain, and a last chain or NONE. */
struct cut core_cut(const struct core *core, const size_t *chosen, size_t last);

#endif
