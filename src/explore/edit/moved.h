/* What a change of the graph did to the order, the split and the min-cut. */
#ifndef CUTWALK_EXPLORE_EDIT_MOVED_H
#define CUTWALK_EXPLORE_EDIT_MOVED_H

#include "schedule/schedule.h"

#include "base/text.h"

/* Adds a sentence or two on how two orders differ, which may be of different graphs. Tasks are
 * matched by name. O(n log n + m). */
void narrate_moved(struct text *text, const struct schedule *before, const struct schedule *now,
                   enum model model);

#endif
