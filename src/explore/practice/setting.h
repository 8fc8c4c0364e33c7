/* Sets exercises. All weights are small whole numbers and all work is counted in steps, so a seed
 * gives the same exercise on every machine. */
#ifndef CUTWALK_EXPLORE_PRACTICE_SETTING_H
#define CUTWALK_EXPLORE_PRACTICE_SETTING_H

#include "algo/core/algorithm.h"

enum exercise_kind {
    EXERCISE_ORDER,
    EXERCISE_SPLIT,
    EXERCISE_MIN_CUT,
    EXERCISE_MEND,
    EXERCISE_KIND_COUNT,
};

/* A graph of three short chains on which the orders of greedy-mem, greedy-time and greedy-ratio all
 * miss the optimum, and so does the obvious answer:
 * - split: the split of any of those orders, and the head with the largest output as the last;
 * - min-cut: following each chain only while its edges get lighter;
 * - mend: twice the move that gains most. `poor` is set to the order to mend, which is
 *   greedy-mem's, and takes exactly two moves. */
struct graph *setting_graph(enum exercise_kind kind, enum model model, uint64_t seed,
                            size_t **poor);

/* What `auto` finds within a moment's work. */
struct result setting_best_order(const struct graph *graph, enum model model);

/* A new array with that order after up to two moves that each make it worse, or NULL if no move
 * does. */
size_t *setting_spoil(const struct graph *graph, enum model model, const size_t *best,
                      uint64_t seed);

/* The fewest moves of one task that turn one order into another. Where both are valid, the moves
 * can be made so that all orders between them are valid too. */
size_t moves_between(const size_t *from, const size_t *to, size_t count);

/* "order", "split", "min-cut" or "mend"; and what the student does, in at most 50 characters. */
const char *exercise_name(size_t kind);
const char *exercise_summary(size_t kind);

#endif
