/* Finding things by a part of their name, in any letter case. */
#ifndef CUTWALK_EXPLORE_WALK_FIND_H
#define CUTWALK_EXPLORE_WALK_FIND_H

#include "schedule/schedule.h"

/* From the best to the worst. */
enum match {
    MATCH_EXACT,
    MATCH_BUT_FOR_CASE,
    MATCH_START,
    MATCH_INSIDE,
    MATCH_WORDS,  /* of a task: word by word, as "sum 4 2" matches "chunk_sum 4,0,2" */
    MATCH_HIDDEN, /* of a task: only in the part of its name that is not shown */
    MATCH_NONE,
};

enum match find_match(const char *name, const char *typed);

/* The step of the task whose name or label matches, looking from the step after `step` and going
 * round: the best match, or with `any` the first. NONE if there is none. */
size_t find_task(const struct schedule *schedule, size_t step, const char *typed, bool any);

#endif
