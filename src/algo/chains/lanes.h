/* The chains of a k-chain or a pumpkin with their weights in one model, a cut through them, and
 * the best order through a cut. The phases and the min-cut are both built on this. */
#ifndef CUTWALK_ALGO_CHAINS_LANES_H
#define CUTWALK_ALGO_CHAINS_LANES_H

#include "algo/core/blocks.h"
#include "graph/chains.h"

struct lanes {
    const struct graph *graph; /* not owned */
    struct chains chains;
    double *weights;  /* see lanes_weight */
    double bypass;    /* what belongs to no one chain: the root's data under WSC, and what goes
                         straight to the sink or is kept from the start under WLA */
    bool *reads_root; /* of a chain, under WSC: its head reads the root's data */
    size_t reader_count;
    double span;  /* the time until the sink starts */
    double fixed; /* what every order costs besides: scratch, and data that only its last reader,
                     or the sink, still holds. It is 0 in the paper's model. */
};

/* Says why not if the graph is neither a k-chain nor a pumpkin. Under WSC, data that several
 * chains read counts as the root's, and must all be read by the same heads and no other task. O(n +
 * m). */
bool lanes_find(const struct graph *graph, enum model model, struct lanes *lanes,
                struct error *why_not);
void lanes_free(struct lanes *lanes);

static inline size_t lanes_length(const struct lanes *lanes, size_t chain)
{
    return lists_count(lanes->chains.tasks, chain);
}

static inline size_t lanes_task(const struct lanes *lanes, size_t chain, size_t place)
{
    return lists_at(lanes->chains.tasks, chain)[place];
}

/* What a chain holds once `started` of its tasks have started, from 0 to its length: the edge
 * before that place. Repeated edges add up. The bypass is not in it. */
static inline double lanes_weight(const struct lanes *lanes, size_t chain, size_t started)
{
    return lanes->weights[lanes->chains.tasks.start[chain] + chain + started];
}

/* How much more a chain holds then than before its head. */
static inline double lanes_rise(const struct lanes *lanes, size_t chain, size_t started)
{
    return lanes_weight(lanes, chain, started) - lanes_weight(lanes, chain, 0);
}

/* For how long the root's data is held once the last head has started. */
static inline double lanes_overlap(const struct lanes *lanes, double head_time)
{
    return lanes->graph->free_rule == FREE_AT_END ? head_time : 0;
}

static inline size_t lanes_chain_of(const struct lanes *lanes, const struct block *block)
{
    return lanes->chains.chain_of[block->tasks[0]];
}

/* The places of a chain from `from` up to, but without, `to` as one block. The paper's ratio R of
 * a block, or of one task, is -rise / time. */
struct block lanes_block(const struct lanes *lanes, size_t chain, size_t from, size_t to);

enum join_reason {
    JOIN_BETTER_RATIO, /* the later block has the higher R: whatever ran between the two would do
                          better before or after both, so the edge is rigid */
    JOIN_EQUAL_RATIO,  /* nothing is gained by parting them */
};

/* One step of compression. The edge into later.tasks[0] stops being a place for a cut. */
struct join {
    struct block earlier;
    struct block later;
    enum join_reason reason;
};

/* Cuts those places into blocks as blocks_cut does, but takes each rise from the weights at the
 * block's two ends, so that a huge edge inside does not round small ones away. `blocks` has room
 * for to - from, and so has `joins` unless it is NULL. Returns the number of blocks; there were
 * to - from minus that many joins. O(to - from). */
size_t lanes_blocks(const struct lanes *lanes, size_t chain, size_t from, size_t to,
                    struct block *blocks, struct join *joins);

/* A new array of indices into `blocks`, by increasing ratio; ties keep their order. */
size_t *blocks_by_ratio(const struct block *blocks, size_t count);

struct cut {
    size_t *length;    /* of a chain: how many of its tasks are before the cut */
    size_t last_chain; /* whose head is the last task before the cut (its length is 1), or NONE */
};

/* The cut just after the root. */
struct cut cut_new(const struct lanes *lanes);
struct cut cut_copy(const struct lanes *lanes, const struct cut *cut);
void cut_free(struct cut *cut);
/* The memory held at the cut, with the bypass. */
double cut_weight(const struct lanes *lanes, const struct cut *cut);

/* An order through a cut. */
struct cut_order {
    size_t *order;
    size_t *block_start;  /* of a step: the first step of its block */
    size_t cut_step;      /* the last step before the cut */
    struct block *blocks; /* as they run, without root and sink; a last head is a block of its own.
                             On each side the key is rise / time, and it never decreases. */
    size_t block_count;
    size_t blocks_before; /* how many of them are before the cut */
};

/* The cheapest order through a cut: each side is merged by blocks. O(n + b log b) for b blocks. */
struct cut_order cut_order_best(const struct lanes *lanes, const struct cut *cut);
void cut_order_free(struct cut_order *through);

/* The cost of the chains' own data, without the bypass, in the steps of any order from `from` up
 * to, but without, `to`. Unless it is NULL, less[c] comes off every weight of chain c. O(n). */
double lanes_cost(const struct lanes *lanes, const size_t *order, size_t from, size_t to,
                  const double *less);

#endif
