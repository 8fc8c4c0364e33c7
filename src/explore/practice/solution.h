/* The right answer to an exercise, with its reasons, for a teacher's key. */
#ifndef CUTWALK_EXPLORE_PRACTICE_SOLUTION_H
#define CUTWALK_EXPLORE_PRACTICE_SOLUTION_H

#include "explore/practice/exercise.h"
#include "explore/reason/reason.h"

struct solution {
    /* An order, the tasks of phase 1 with the last head last, or the edges of the min-cut. */
    struct text answer;
    struct text words; /* how to mark it, and what the obvious rule gives */
    struct reason reasons[2];
    size_t reason_count;
};

/* Of an exercise that nobody has begun to answer. */
struct solution solution_of(const struct exercise *exercise);
void solution_free(struct solution *solution);

/* The names of the first `count` tasks of an order, with spaces between. */
void solution_add_tasks(struct text *text, const struct graph *graph, const size_t *order,
                        size_t count);

#endif
