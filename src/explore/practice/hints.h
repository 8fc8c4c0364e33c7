/* Hints, from the general to the particular. None tells a cost. */
#ifndef CUTWALK_EXPLORE_PRACTICE_HINTS_H
#define CUTWALK_EXPLORE_PRACTICE_HINTS_H

#include "explore/practice/exercise.h"

/* Adds the next hint, and counts it. The first gives the idea. After it, one says where the answer
 * stands, and one more, unless the answer has changed since, what to do next. */
void exercise_hint(struct exercise *exercise, struct text *text);

#endif
