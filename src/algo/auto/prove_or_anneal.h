/* The work on a window that no split and no direct method solves. */
#ifndef CUTWALK_ALGO_AUTO_PROVE_OR_ANNEAL_H
#define CUTWALK_ALGO_AUTO_PROVE_OR_ANNEAL_H

#include "algo/window/incumbent.h"

/* Tasks. A longer window gets no proof and no bound: a graph of its own would double the memory. */
#define LONGEST_PROVEN 250000

/* What is known of the least cost of a window's steps. */
struct proof {
    bool optimal; /* the order that the window holds has it */
    double bound;
};

struct hard_window {
    struct window window;
    const struct request *share; /* limits the proofs; its deadline limits annealing too */
    double steps;                /* of annealing */
    double bound_elsewhere;      /* on the other steps; if negative, the watcher gets no bound */
    bool swept;                  /* its order came from `sweep` */
};

/* Tries `exact` and the bounds, and anneals until the order meets them: first briefly, then at
 * length. `proof` comes in with what is already known. */
void prove_or_anneal(struct incumbent *best, const struct hard_window *hard, struct proof *proof);

#endif
