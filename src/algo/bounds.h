/* Lower bounds on the cost of every order, and the one table that lists them. A bound stays true
 * when its work is cut short, and rounding never lifts it above the optimum. */
#ifndef CUTWALK_ALGO_BOUNDS_H
#define CUTWALK_ALGO_BOUNDS_H

#include "algo/algorithm.h"

struct bound {
    const struct bound_method *method;
    double value;
    bool complete; /* false if its effort, the time limit or a stop cut it short */
    double seconds;
};

struct bound_method {
    const char *name;    /* its key in JSON */
    const char *summary; /* at most 60 characters */
    /* Whether it is worth running on this graph unasked. NULL: always. */
    bool (*pays)(const struct graph *graph, enum model model);
    /* Sets the value and `complete`, or says why it has none. It may take request->start as a good
     * order to go by. */
    bool (*compute)(const struct request *request, struct bound *bound, struct error *why_not);
};

/* From the cheapest to the dearest. */
extern const struct bound_method *const bound_methods[];
extern const size_t bound_method_count;

/* NULL if no bound has that name. */
const struct bound_method *bound_find(const char *name);

/* The steps that a bound may take: `steps` x the effort, or about as many as the time allows. */
double bound_steps(const struct request *request, double steps);

struct bounds {
    struct bound *entries; /* those that gave a value, in the table's order */
    size_t count;
    double best;         /* the highest of them */
    struct text notices; /* a line for each that was tried and failed */
};

/* Every bound that pays, and `also` (which may be NULL) even if it does not. There is always at
 * least one. They share the request's time limit, and report to its monitor. */
struct bounds bounds_compute(const struct request *request, const struct bound_method *also);
void bounds_free(struct bounds *bounds);

#endif
