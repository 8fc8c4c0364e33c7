/* What the algorithms that look for a phase cut have in common. */
#ifndef CUTWALK_ALGO_CHAINS_CUT_RESULT_H
#define CUTWALK_ALGO_CHAINS_CUT_RESULT_H

#include "algo/chains/phases.h"
#include "algo/core/algorithm.h"

/* Whether the graph is a k-chain or a pumpkin under WSC. The reason names the algorithm. */
bool cut_search_applies(const char *name, const struct graph *graph, enum model model,
                        struct error *why_not);

/* Sets the result's order to the best one through a cut, with its blocks and its last head. */
void result_from_cut(const struct lanes *lanes, const struct cut *cut, struct result *result);
/* Solves a k-chain or a pumpkin that has no phases: the root's data costs the same in every order,
 * so the whole chains merge by blocks. */
bool result_without_phases(const struct graph *graph, struct result *result, struct error *error);
/* Shows the best order through a cut to the watcher, if there is one. */
void request_offer_cut(const struct request *request, const struct phases *phases,
                       const struct cut *cut);

#endif
