/* The largest items in the cut of every step, so that a screen can name them for any step at
 * once. */
#ifndef CUTWALK_STUDY_JOBS_HOLDINGS_H
#define CUTWALK_STUDY_JOBS_HOLDINGS_H

#include "schedule/schedule.h"

#define MOST_HOLDINGS 8

struct holding {
    uint32_t count;                  /* of the items above size 0 in the cut */
    uint32_t largest[MOST_HOLDINGS]; /* as many of them as fit, largest first */
};

/* One for each step; release them with free. O(n + m log m). */
struct holding *holdings_of(const struct schedule *schedule, enum model model);

#endif
