/* What a diagnosis is asked. */
#ifndef CUTWALK_EXPLORE_DIAGNOSIS_REQUEST_H
#define CUTWALK_EXPLORE_DIAGNOSIS_REQUEST_H

#include "graph/kinds.h"
#include "schedule/schedule.h"

#include <stdatomic.h>

struct diagnosis_request {
    const struct schedule *schedule;
    enum model model;
    const size_t *best; /* the best order known, or NULL; it may be no better */
    bool best_is_optimal;
    const struct kinds *kinds; /* or NULL, for a diagnosis without causes and rules */
    const atomic_bool *stop;   /* or NULL; once set, the findings so far come back */
    const double *peak_limit;  /* or NULL; no remedy and no rule lifts the peak above it */
};

#endif
