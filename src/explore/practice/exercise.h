/* An exercise: a small graph, its best order, and the answer that a student is working on. */
#ifndef CUTWALK_EXPLORE_PRACTICE_EXERCISE_H
#define CUTWALK_EXPLORE_PRACTICE_EXERCISE_H

#include "algo/chains/min_cut.h"
#include "algo/chains/phases.h"
#include "explore/practice/setting.h"

#define MOST_EXERCISE_TASKS 100

struct exercise_request {
    enum exercise_kind kind;
    const struct graph *graph; /* which is copied; NULL for one that the seed chooses */
    enum model model;          /* of `order` and `mend`; the other two have their own */
    uint64_t seed;
};

struct exercise {
    enum exercise_kind kind;
    uint64_t seed;
    bool generated;
    struct graph *graph;
    enum model model;
    struct result best;
    struct phases phases;   /* of `split` */
    struct min_cut min_cut; /* of `min-cut` */

    /* The answer to `order` and `mend`. The order is always whole and valid; only its first
     * `placed` steps are the student's. */
    struct schedule schedule;
    size_t placed;
    /* The answer to `split` and `min-cut`. */
    struct cut cut;

    /* Of `mend`: the poor order, and then the order after each move. A move takes one task
     * anywhere, in as many shifts as it takes. */
    size_t *orders;
    size_t order_capacity;
    size_t moves;
    size_t moving; /* the task of the latest move, or NONE */
    size_t enough; /* so many moves lead to the best order */

    size_t hints;
    size_t hints_here; /* since the answer last changed */
};

/* Fails, with the reason, if the graph is too large or does not suit the kind. */
bool exercise_open(struct exercise *exercise, const struct exercise_request *request,
                   struct error *error);
void exercise_free(struct exercise *exercise);
/* Takes back the whole answer. */
void exercise_restart(struct exercise *exercise);

/* What to do, and the rules that it takes. */
void exercise_question(const struct exercise *exercise, struct text *text);
/* The chains of `split` and `min-cut`; NULL for the other two. */
const struct lanes *exercise_lanes(const struct exercise *exercise);
/* Whether a cost is as low as any that is known. */
bool exercise_is_best(const struct exercise *exercise, double cost);
/* A new array with the order that the answer stands for: for a cut, the best one through it. */
size_t *exercise_order(const struct exercise *exercise);
/* Whether the answer is whole, so that it can be marked. */
bool exercise_is_answered(const struct exercise *exercise, struct error *missing);

/* Of `order`: fills `tasks`, which has room for all, with those that could run next. */
size_t exercise_ready(const struct exercise *exercise, size_t *tasks);
/* The memory while a ready task would run. */
double exercise_memory_with(const struct exercise *exercise, size_t task);
void exercise_run(struct exercise *exercise, size_t task);
/* Of `mend`: shifts the task at a step by one place. */
bool exercise_shift(struct exercise *exercise, size_t step, bool later, struct error *why_not);
/* Of both: takes back the latest step or move, if there is one. */
bool exercise_take_back(struct exercise *exercise);

/* Of `split` and `min-cut`: cuts a chain after so many of its tasks. */
bool exercise_cut(struct exercise *exercise, size_t chain, size_t length, struct error *why_not);
bool exercise_set_last_head(struct exercise *exercise, size_t chain, struct error *why_not);

#endif
