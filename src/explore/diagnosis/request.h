/* What a diagnosis is asked. */
#ifndef CUTWALK_EXPLORE_DIAGNOSIS_REQUEST_H
#define CUTWALK_EXPLORE_DIAGNOSIS_REQUEST_H

#include "algo/core/algorithm.h"
#include "graph/kinds.h"

struct diagnosis_request {
    const struct schedule *schedule;
    enum model model;
    const size_t *best; /* the best order known, or NULL; it may be no better */
    bool best_is_optimal;
    const struct kinds *kinds; /* or NULL, for a diagnosis without causes and rules */
    struct monitor *monitor;   /* or NULL; after its stop, the findings so far come back */
    /* Or NULL. No remedy and no rule lifts the peak above it, and if the order is over it, they
     * lower the peak instead of the cost. Under GOAL_PEAK it is at most the best order's peak. */
    const double *peak_limit;
    bool best_is_optimal_within_cap;
    enum goal goal;
    double peak_bound; /* no order has a lower peak; 0 if nothing is known */
};

/* By so much, measured times make one order look better than another by chance. */
#define NOISE 0.05

/* Infinite, and NULL, without one. */
double diagnosis_limit(const struct diagnosis_request *request);
const atomic_bool *diagnosis_stop(const struct diagnosis_request *request);
bool diagnosis_is_over_limit(const struct diagnosis_request *request);
/* Whether the times are measured, and a cheaper order is not clearly better in cost or peak. */
bool diagnosis_is_noise(const struct diagnosis_request *request, struct totals better);

#endif
