/* The banker's test: whether the tasks not yet started would fit under a cap if they ran one by
 * one, in a given order, once the started ones have ended. */
#ifndef CUTWALK_SOLVE_BANKER_H
#define CUTWALK_SOLVE_BANKER_H

#include "schedule/schedule.h"

struct banker {
    struct schedule schedule;
    const struct items *items;
    double cap;
    bool *started;        /* of a step */
    struct lists readers; /* of an item: the steps of its consumers, in order */
    size_t *left;         /* of an item: how many of those reach up to the last not started */
    size_t leaves;
    double *most;  /* of a node of a tree over the steps: the highest memory below it */
    double *added; /* of a node: what `most` has, and its children lack */
};

struct banker banker_new(const struct graph *graph, enum model model, const size_t *order,
                         double cap);
void banker_free(struct banker *banker);

/* Starts the task of a step if the rest would still fit, or if `anyway`. `room` is what the steps
 * before it have to spare at most; a refusal lowers it. O(its items x log n). */
bool banker_start(struct banker *banker, size_t step, bool anyway, double *room);

#endif
