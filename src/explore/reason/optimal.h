/* Why an optimal order is optimal. */
#ifndef CUTWALK_EXPLORE_REASON_OPTIMAL_H
#define CUTWALK_EXPLORE_REASON_OPTIMAL_H

#include "explore/reason/reason.h"
#include "explore/session/session.h"

/* For a session whose order is proven optimal: the swap of two neighbours that comes closest to
 * paying, and what proves that nothing else does. O(n + m). */
void reason_optimal(struct reason *reason, const struct session *session);

#endif
