/* The best order of a k-chain or a pumpkin under WSC if another head had to be the last, or if the
 * root's data had another size. Each list is proven whole or left empty, within about two seconds'
 * worth of steps. The monitor, which may be NULL, can stop the work. */
#ifndef CUTWALK_ALGO_CHAINS_WHAT_IF_H
#define CUTWALK_ALGO_CHAINS_WHAT_IF_H

#include "algo/chains/phases.h"
#include "algo/core/monitor.h"

struct what_if {
    size_t *order;
    struct phase_costs costs; /* at the root's present size */
    double from;              /* among root sizes: the least at which this order is optimal */
};

struct what_ifs {
    struct what_if *list;
    size_t count; /* 0 if the graph is too large to prove them */
};

/* For each head that reads the root's data, chain by chain: the cheapest order with it last. */
struct what_ifs what_if_last_heads(const struct phases *phases, struct monitor *monitor);

/* Orders by rising `from`, the first from 0; each is optimal from there to the next. An order's
 * cost is a line in the root's size, so the optimum is the lower envelope of these lines, and two
 * searches find each piece of it (Eisner and Severance 1976). */
struct what_ifs what_if_root_sizes(const struct phases *phases, struct monitor *monitor);

void what_ifs_free(struct what_ifs *what_ifs);

static inline size_t what_if_last_head(const struct what_if *what_if)
{
    return what_if->order[what_if->costs.last_step];
}

/* The part of the cost that the root's size does not change. */
static inline double what_if_chain_data(const struct what_if *what_if)
{
    return what_if->costs.phase_1 + what_if->costs.phase_2 + what_if->costs.fixed;
}

#endif
