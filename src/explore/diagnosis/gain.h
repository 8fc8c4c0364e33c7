/* Why a change of order gains what it does. */
#ifndef CUTWALK_EXPLORE_DIAGNOSIS_GAIN_H
#define CUTWALK_EXPLORE_DIAGNOSIS_GAIN_H

#include "explore/reason/reason.h"
#include "schedule/schedule.h"

/* Fills a reason's table with the items that `after` holds for another time than `before` does, the
 * largest change first. Those beyond `rows` rows share the last, so that the column adds up to the
 * change in cost. O(items log items). */
void reason_gain(struct reason *reason, const struct schedule *before, const struct schedule *after,
                 enum model model, size_t rows);

#endif
