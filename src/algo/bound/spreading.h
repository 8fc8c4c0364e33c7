/* The bound for wide graphs. Two tasks that touch one item start at most its life apart, and the
 * tasks of a set cannot all start close to one task. So a flow from that task to the set, through
 * items, gives a linear inequality on their lives (flow_tree.h). A weighted sum of many such flows
 * that loads all items evenly, for their sizes, bounds the cost (flow_sum.h). This is the argument
 * of spreading metrics for linear arrangement, solved by multiplicative weights. It holds for one
 * worker only. It gives up once it will clearly stay below `to_beat`, ends when more work has
 * ceased to pay, and is the same on any number of threads. */
#ifndef CUTWALK_ALGO_BOUND_SPREADING_H
#define CUTWALK_ALGO_BOUND_SPREADING_H

#include "algo/core/bound.h"

/* For the cost and for the peak: up to 25 s of one core at an effort of 1. */
extern const struct bound_method bound_spreading;
/* Each of its two halves alone. For the second, `to_beat` is a peak. */
extern const struct bound_method bound_spreading_cost;
extern const struct bound_method bound_spreading_peak;

#endif
