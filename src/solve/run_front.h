/* The runs met so far that may still be the answer: within the slack of the fastest, and not both
 * slower than another and worse for the goal. */
#ifndef CUTWALK_SOLVE_RUN_FRONT_H
#define CUTWALK_SOLVE_RUN_FRONT_H

#include "solve/backfill.h"

/* Start one with its request. */
struct run_front {
    const struct request *request;
    struct draft *drafts; /* the fastest first, and so the best for the goal last */
    size_t count;
    size_t capacity;
};

/* Copies the draft if it belongs. */
void front_offer(struct run_front *front, const struct draft *draft);
void front_take_in(struct run_front *front, const struct run_front *other);
void front_free(struct run_front *front);

/* These three need a front that is not empty. */
static inline const struct draft *front_fastest(const struct run_front *front)
{
    return &front->drafts[0];
}

static inline const struct draft *front_best(const struct run_front *front)
{
    return &front->drafts[front->count - 1];
}

/* The longest makespan that the slack allows. */
static inline double front_limit(const struct run_front *front)
{
    return front->drafts[0].makespan * (1 + front->request->slack);
}

#endif
