/* What no order can avoid holding at once: the highest least cut that a short search finds. */
#ifndef CUTWALK_SOLVE_BOTTLENECK_H
#define CUTWALK_SOLVE_BOTTLENECK_H

#include "algo/core/algorithm.h"
#include "graph/kinds.h"

/* A zeroed struct stands for none. */
struct bottleneck {
    double size; /* a lower bound on the peak: that of the items, and the scratch */
    size_t task;
    bool before; /* the moment is just before the task starts, not while it runs */
    double scratch;
    size_t *items; /* the lightest that can be held then; release them with free */
    size_t item_count;
};

/* Takes a small part of the request's effort or time, and finds none if it is stopped. A good
 * request->start guides it. */
struct bottleneck bottleneck_find(const struct request *request);
/* "while mean runs, every order holds at least 800 MB, at best 100 items of load (800 MB)". */
void bottleneck_describe(struct text *text, const struct graph *graph, enum model model,
                         const struct kinds *kinds, const struct bottleneck *bottleneck);

/* After an algorithm has failed: if that was for the request's cap, adds the bound on the peak and
 * what must be held. */
void bottleneck_explain_refusal(const struct algorithm *algorithm, const struct request *request,
                                struct error *error);

#endif
