/* The four kinds of exercise. */
#ifndef CUTWALK_EXPLORE_PRACTICE_KIND_H
#define CUTWALK_EXPLORE_PRACTICE_KIND_H

#include <stddef.h>

enum exercise_kind {
    EXERCISE_ORDER,
    EXERCISE_SPLIT,
    EXERCISE_MIN_CUT,
    EXERCISE_MEND,
    EXERCISE_KIND_COUNT,
};

/* "order", "split", "min-cut" or "mend"; and what the student does, in at most 50 characters. */
const char *exercise_name(size_t kind);
const char *exercise_summary(size_t kind);

#endif
