/* The convex relaxation of the choice of cuts: each chain spreads a total share of 1 over its
 * options. The cost is exact where every share is 0 or 1. Since it is convex it lies above each of
 * its tangents, so any shares at all give a lower bound, and better shares a better one. */
#ifndef CUTWALK_ALGO_CHAINS_CUT_RELAXATION_H
#define CUTWALK_ALGO_CHAINS_CUT_RELAXATION_H

#include "algo/chains/cut_core.h"
#include "algo/core/algorithm.h"

/* The table of pair costs, whose columns are computed when first needed, and the count of the work
 * done on it. A step is about one number read. */
struct pair_table {
    const struct core *core;
    const struct request *request;
    double **columns; /* one for each option; NULL until it is needed */
    size_t column_count;
    struct budget *budget;
    double next_check; /* when to ask again whether the budget lasts */
    bool exhausted;    /* it does not */
};

void pair_table_spend(struct pair_table *table, double steps);
void pair_table_free(struct pair_table *table);

struct open_option {
    uint32_t option;
    uint32_t chain;
    double share;
    double slope; /* of the cost, along this share */
};

/* The second derivative of the cost as share moves between two options of a chain. */
double pair_table_curvature(struct pair_table *table, const struct open_option *a,
                            const struct open_option *b);

struct relaxation {
    struct open_option *open; /* in the core's order; release it with free */
    size_t count;
    double cost;      /* at these shares */
    double roundings; /* how many each slope has been through, at most */
    double drift;     /* what the errors of the slopes can have added to the cost */
};

/* The relaxation at given shares, with all options open and no last head. O(options). */
struct relaxation relaxation_at(struct pair_table *table, const double *share);
struct relaxation relaxation_copy(const struct relaxation *relaxation);

/* Where the open options of the chain that starts at `at` end. */
static inline size_t relaxation_chain_end(const struct relaxation *relaxation, size_t at)
{
    const uint32_t chain = relaxation->open[at].chain;
    while (at < relaxation->count && relaxation->open[at].chain == chain)
        at++;
    return at;
}

/* The open option with the least slope among those from `at` up to `end`. */
static inline size_t relaxation_cheapest(const struct relaxation *relaxation, size_t at, size_t end)
{
    size_t cheapest = at;
    for (at++; at < end; at++)
        cheapest = relaxation->open[at].slope < relaxation->open[cheapest].slope ? at : cheapest;
    return cheapest;
}

/* The most that rounding can have added to the cost or the bound. */
double relaxation_error(const struct pair_table *table, const struct relaxation *relaxation);
/* No choice among the open options costs less. A choice that has an option costs more than that by
 * at least the option's slope minus the least slope of its chain. */
double relaxation_bound(struct pair_table *table, const struct relaxation *relaxation);

/* Lowers the cost by shifting shares within one chain after the other, once. O(open options) for
 * each shift. */
void relaxation_improve(struct pair_table *table, struct relaxation *relaxation);
/* Lowers the cost by moving all chains towards their cheapest options at once (a Frank-Wolfe
 * step). It gains less, but needs no columns. All options must be open. O(options). */
void relaxation_blend(struct pair_table *table, struct relaxation *relaxation);

/* Gives each open chain's whole share to one option, and writes that to chosen[chain]. */
void relaxation_round(struct pair_table *table, struct relaxation *relaxation, size_t *chosen);

/* Closes open[i] wherever closed[i] holds, and frees `closed`. A chain that is left with one
 * option is taken out, and that option written to chosen[chain]. False if a chain is left with
 * none, or the table is exhausted: the relaxation is then of no use. */
bool relaxation_close(struct pair_table *table, struct relaxation *relaxation, bool *closed,
                      size_t *chosen);

/* Counts the head of a chain as the last. The cost is right once it has its first option. */
void relaxation_add_last_head(struct pair_table *table, struct relaxation *relaxation,
                              size_t chain);

#endif
