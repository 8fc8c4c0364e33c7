/* What the algorithms that look for a phase cut have in common. */
#ifndef CUTWALK_ALGO_CHAINS_CUT_RESULT_H
#define CUTWALK_ALGO_CHAINS_CUT_RESULT_H

#include "algo/chains/phases.h"
#include "algo/core/algorithm.h"

/* Whether the graph is a k-chain or a pumpkin under WSC that has lanes. The reason names the
 * algorithm. */
bool cut_search_applies(const char *name, const struct graph *graph, enum model model,
                        struct error *why_not);

/* Returns a new cut, and records in the result what it has proven about it. */
typedef struct cut cut_finder(const struct request *request, const struct phases *phases,
                              struct result *result);
/* Sets the result's order to the best one through the cut that `find` gives, with its blocks.
 * Without phases the root's data costs the same in every order, so the whole chains merge by
 * blocks, which is optimal. */
bool cut_solve(const struct request *request, cut_finder *find, struct result *result,
               struct error *error);
/* Shows the best order through a cut to the watcher, if there is one. */
void request_offer_cut(const struct request *request, const struct phases *phases,
                       const struct cut *cut);

#endif
