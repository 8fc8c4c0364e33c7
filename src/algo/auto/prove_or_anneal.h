/* The work on a window that no split and no direct method solves. */
#ifndef CUTWALK_ALGO_AUTO_PROVE_OR_ANNEAL_H
#define CUTWALK_ALGO_AUTO_PROVE_OR_ANNEAL_H

#include "algo/window/incumbent.h"

/* What is known of the least cost of a window's steps. */
struct proof {
    bool optimal; /* the order that the window holds has it */
    double bound;
};

struct refining {
    struct window window;
    const struct request
        *share;             /* its effort or time pays for proofs; its time for annealing too */
    double steps;           /* of annealing */
    double bound_elsewhere; /* on all other steps, for the watcher; negative: report none */
};

/* Tries `exact` and the bounds, and anneals until the order meets them: first briefly, then at
 * length. `proof` comes in with what is already known. */
void refine(struct search *search, const struct refining *refining, struct proof *proof);

#endif
