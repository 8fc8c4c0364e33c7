/* How an order stands against the best one, in words. */
#ifndef CUTWALK_EXPLORE_DIAGNOSIS_VERDICT_H
#define CUTWALK_EXPLORE_DIAGNOSIS_VERDICT_H

#include "explore/diagnosis/move_search.h"
#include "explore/diagnosis/request.h"

/* Adds a few whole sentences. `best` is NULL without a best order, and `found` are the moves that
 * are on offer. */
void verdict_tell(struct text *text, const struct diagnosis_request *request,
                  const struct totals *best, const struct found_moves *found);

#endif
