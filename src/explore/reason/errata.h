/* The places where the printed paper gives a dearer order, each on a small graph. */
#ifndef CUTWALK_EXPLORE_REASON_ERRATA_H
#define CUTWALK_EXPLORE_REASON_ERRATA_H

#include "explore/reason/small_graph.h"

struct erratum {
    const char *place; /* in the paper */
    struct small_graph graph;
    const char *printed; /* the order that its text allows or asks for */
    const char *right;   /* an optimal order */
    const char *words;
};

/* Those on the phases come first, and the last is on the min-cut. */
extern const struct erratum errata[];
extern const size_t erratum_count;

void reason_erratum(struct reason *reason, const struct erratum *erratum);

#endif
