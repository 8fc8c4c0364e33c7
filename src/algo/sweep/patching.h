/* Sweeps the windows of an order again, each as a graph of its own. That finds the ends of each
 * phase, of each loosely joined part and of each row, which one ranking of the whole cannot. */
#ifndef CUTWALK_ALGO_SWEEP_PATCHING_H
#define CUTWALK_ALGO_SWEEP_PATCHING_H

#include "algo/sweep/hypergraph.h"
#include "base/random.h"

struct patching {
    const struct request *request;
    const struct hypergraph *graph;
    struct placement placement; /* the best order so far */
    double max_peak;
    double steps; /* left */
    struct random random;
};

/* From long windows to short ones. While the order is above `max_peak` it takes the highest
 * windows; otherwise a few at random, and more for as long as they gain. */
void patching_run(struct patching *patching);

#endif
