/* The paper's two heuristics for k-chains and pumpkins under WSC (Benoit, Marchal and Obrecht 2026,
 * 5.3). Both work on the compressed chains, and give each cut its cheapest last head. They make
 * request.draws draws of O(n + b log b) each, for b blocks: by default 2,000, fewer on large
 * graphs, or as many as a time limit allows. */
#ifndef CUTWALK_ALGO_CHAINS_CUT_HEURISTICS_H
#define CUTWALK_ALGO_CHAINS_CUT_HEURISTICS_H

#include "algo/chains/phases.h"
#include "algo/core/algorithm.h"

/* The best of many random cuts (Algorithm 2). */
extern const struct algorithm algorithm_random_cut;
/* From one random cut, moves a random chain's cut by one block, and keeps the move if the cost
 * falls (Algorithm 3). */
extern const struct algorithm algorithm_local_search;

/* One draw after the first cut. A draw of random-cut has no `chain`, `from` and `to`. */
struct cut_move {
    size_t number; /* among all moves, from 1 */
    size_t chain;
    size_t from; /* the length of its phase 1 before the move */
    size_t to;
    size_t last_chain; /* the cheapest after the move */
    double cost;
    bool accepted;
};

/* A run of either. A draw that picks a chain whose cut cannot move is no move. Late in a long run,
 * only the moves that are accepted are listed. */
struct search_trace {
    struct cut start;
    double start_cost;
    size_t tried; /* moves, listed or not */
    struct cut_move *moves;
    size_t count;
    size_t capacity;
    size_t *lengths; /* for random-cut: of each listed move, that of every chain's phase 1 */
    size_t length_capacity;
};

/* The same run as that algorithm makes for this request. */
struct search_trace search_trace_of(const struct algorithm *algorithm,
                                    const struct request *request, const struct phases *phases);
/* A new cut: the one that move number `move` tried, or with `kept` the best one after that move. */
struct cut search_trace_cut(const struct phases *phases, const struct search_trace *trace,
                            size_t move, bool kept);
void search_trace_free(struct search_trace *trace);

#endif
