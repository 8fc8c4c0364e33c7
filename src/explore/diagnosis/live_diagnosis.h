/* The diagnosis of a session's order, made off the key loop, and made again when the order changes
 * or a better one becomes known. A zeroed struct is ready. */
#ifndef CUTWALK_EXPLORE_DIAGNOSIS_LIVE_DIAGNOSIS_H
#define CUTWALK_EXPLORE_DIAGNOSIS_LIVE_DIAGNOSIS_H

#include "explore/diagnosis/diagnose.h"
#include "explore/session/session.h"
#include "explore/session/worker.h"

struct diagnosis_report {
    struct diagnosis diagnosis;
    struct schedule outcomes[MOST_REMEDIES]; /* what each remedy leads to */
    struct schedule ruled[MOST_RULES];       /* what each rule leads to; without any, the best */

    /* What it was made from. */
    const struct graph *graph;
    const struct kinds *kinds; /* or NULL */
    enum model model;
    size_t revision;
    size_t *order;
    size_t *best;
    double best_cost; /* of that order, which a rule may beat */
    bool best_is_optimal;
    bool best_is_optimal_within_cap;
    double peak_limit;
    enum goal goal;
    double peak_bound;
};

struct live_diagnosis {
    struct diagnosis_report *report; /* of the order on screen as of the last poll, or NULL */
    struct diagnosis_report *next;
    struct worker worker;
    double reported_at;
};

/* Waits at most `seconds` for work that it starts. True while a newer report is to come. */
bool live_diagnosis_poll(struct live_diagnosis *live, const struct session *session,
                         double seconds);
void live_diagnosis_free(struct live_diagnosis *live);

#endif
