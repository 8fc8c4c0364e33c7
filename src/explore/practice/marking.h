/* Marks an answer: whether it is right, its price, and the reasons in pictures. */
#ifndef CUTWALK_EXPLORE_PRACTICE_MARKING_H
#define CUTWALK_EXPLORE_PRACTICE_MARKING_H

#include "explore/practice/exercise.h"
#include "explore/reason/reason.h"

#define MOST_REASONS 4

struct verdict {
    bool right;
    double cost; /* of the answer's order */
    struct text words;
    struct reason reasons[MOST_REASONS]; /* the most telling first */
    size_t reason_count;
};

/* For an answer that is whole. An order or a split is right if it has the least cost, and a cut if
 * it has the least weight, whichever of several that may be. */
void exercise_mark(const struct exercise *exercise, struct verdict *verdict);
void verdict_free(struct verdict *verdict);

#endif
