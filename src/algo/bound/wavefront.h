/* The floor under every order: each task runs with at least its least cut (least_cut.h). So the
 * cost is at least the sum of time x floor, and the peak at least the highest floor. It is nearly
 * tight on deep, narrow graphs, and says little on shallow ones. Where a cut for each task would
 * take too long, it looks only at tasks nearby, and lets one cut answer for several (tiling.h). */
#ifndef CUTWALK_ALGO_BOUND_WAVEFRONT_H
#define CUTWALK_ALGO_BOUND_WAVEFRONT_H

#include "algo/bound/least_cut.h"
#include "algo/core/bound.h"

struct wavefront {
    double *floor; /* of a task: no order holds less while it runs, scratch included */
    bool exact;    /* each floor is the memory of least_cut_at, but for rounding */
    double cost;   /* lower bounds */
    double peak;
    struct cut_question highest; /* the moment that gives that peak */
};

/* Spends the request's effort (up to 10 s of one core at 1) or its time, on its threads, and
 * reports its stage. If it is stopped, the floors are lower but still true. A good request->start
 * speeds it. */
struct wavefront wavefront_of(const struct request *request);
void wavefront_free(struct wavefront *wavefront);

extern const struct bound_method bound_wavefront;

#endif
