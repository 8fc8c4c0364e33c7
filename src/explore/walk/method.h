/* How tree or avg-sp came to the order on screen. Each function fills a zeroed reason. */
#ifndef CUTWALK_EXPLORE_WALK_METHOD_H
#define CUTWALK_EXPLORE_WALK_METHOD_H

#include "explore/reason/reason.h"
#include "explore/session/session.h"

/* Whether one of the two made it. The functions below need that. */
bool method_merges_blocks(const struct session *session);

/* The blocks, with the focus on that of the current step. O(n). */
void reason_blocks(struct reason *reason, const struct session *session);
/* The dependencies that SP-ization added, and what they cost. O((n + m) log n). */
void reason_additions(struct reason *reason, const struct session *session);

#endif
