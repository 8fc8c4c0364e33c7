/* Tries many sweeps of one hypergraph, and keeps the best. No one ranking or habit suits all
 * patterns, but one of a short list nearly always does. */
#ifndef CUTWALK_ALGO_SWEEP_PORTFOLIO_H
#define CUTWALK_ALGO_SWEEP_PORTFOLIO_H

#include "algo/core/algorithm.h"
#include "algo/sweep/hypergraph.h"
#include "base/random.h"

#define FINALISTS 6

struct finalist {
    size_t *order;
    struct score score;
};

struct portfolio {
    const struct hypergraph *graph;
    const struct request *request; /* for its threads, and to see whether it has been stopped */
    double max_peak;               /* orders are compared by score_better */
    bool unlisted; /* the listed recipes have been tried here: it draws others for the peak */
    struct random random;
    double most_steps; /* it starts nothing new after so many, but always tries a few sweeps */

    double makespan;
    struct score given; /* of the order that the graph is numbered by */
    double steps;
    struct finalist finalists[FINALISTS]; /* from the best, and no two with one score */
    size_t count;
    struct finalist eager; /* two sweeps to splice, which need not be finalists */
    struct finalist lazy;
};

/* Fills in the finalists. The order that the graph is numbered by takes part. */
void portfolio_run(struct portfolio *portfolio);
void portfolio_free(struct portfolio *portfolio);

#endif
