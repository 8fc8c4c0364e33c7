/* Annealing of a list through the booking, for a faster run or for a cheaper one. */
#ifndef CUTWALK_SOLVE_RUN_ANNEAL_H
#define CUTWALK_SOLVE_RUN_ANNEAL_H

#include "base/random.h"
#include "solve/run_shifts.h"

#define GUIDES 3

struct run_annealing {
    const struct draft *from;
    bool backward;
    /* Above 0 it seeks speed, until a run is this fast. At 0 it seeks a low cost within the slack.
     */
    double fast_enough;
    double share;          /* of the shifter's budget */
    size_t *const *guides; /* for each of some good orders, the step of each task */
};

/* Leaves its last run as the shifter's draft. False if it made none. */
bool run_anneal(struct shifter *shifter, const struct run_annealing *annealing,
                struct random *random);

#endif
