/* The reasons that compare two or three pieces of work in different orders. Each fills a zeroed
 * reason, in a time that grows at most with the pieces. */
#ifndef CUTWALK_EXPLORE_REASON_EXCHANGE_H
#define CUTWALK_EXPLORE_REASON_EXCHANGE_H

#include "algo/chains/min_cut.h"
#include "explore/reason/reason.h"

/* How much more it costs to run b just before a than a just before b. */
static inline double exchange_loss(const struct block *a, const struct block *b)
{
    return b->rise * a->time - a->rise * b->time;
}

/* Only the picture: two independent tasks or blocks in both orders, a first on the left. The
 * rectangles by which the two areas differ are marked. */
void reason_add_exchange(struct reason *reason, const struct graph *graph, const struct block *a,
                         const struct block *b);

/* That picture, with the rule that follows from it. Either may be the one to go first. */
void reason_which_first(struct reason *reason, const struct graph *graph, const struct block *a,
                        const struct block *b);

/* Why nothing is lost by a join of lanes_blocks. `other`, from another chain, runs before, between
 * and after the two. */
void reason_why_join(struct reason *reason, const struct lanes *lanes, const struct join *join,
                     const struct block *other);

/* Why the best order passes through a min-cut: what it adds to run the task that follows the cut
 * on `chain` before another chain, `late` or with NONE a telling one, has reached its own. False,
 * and nothing filled, if no task follows the cut on the one or comes before it on the other. */
bool reason_why_min_cut(struct reason *reason, const struct lanes *lanes, const struct cut *min_cut,
                        size_t chain, size_t late);

#endif
