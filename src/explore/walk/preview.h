/* What running a ready task next would do, worked out without moving it. */
#ifndef CUTWALK_EXPLORE_WALK_PREVIEW_H
#define CUTWALK_EXPLORE_WALK_PREVIEW_H

#include "schedule/schedule.h"

struct preview {
    double memory; /* while it runs */
    double change; /* of the cost, if all other tasks keep their order */
};

/* For the task now at step `from`, which is ready after `step`. The time does not depend on how
 * far it moves: only its inputs, its outputs and the other readers of what it frees are read. */
struct preview preview_next(const struct schedule *schedule, enum model model, size_t step,
                            size_t from);

#endif
