/* The one list of lower bounds. */
#ifndef CUTWALK_ALGO_REGISTRY_BOUNDS_H
#define CUTWALK_ALGO_REGISTRY_BOUNDS_H

#include "algo/core/bound.h"

/* From the cheapest to the dearest. */
extern const struct bound_method *const bound_methods[];
extern const size_t bound_method_count;

/* NULL if no bound has that name. */
const struct bound_method *bound_find(const char *name);

struct bounds {
    struct bound *entries; /* those that gave a value, in the table's order */
    atomic_size_t count; /* another thread may read so many entries while the rest are worked out */
    double best;         /* the highest of them */
    double peak;         /* the highest bound on the peak */
    struct text notices; /* a line for each that was tried and failed */
};

/* Every bound that pays, and `also` (which may be NULL) even if it does not. There is always at
 * least one. They share the request's time limit, and report to its monitor. */
struct bounds bounds_compute(const struct request *request, const struct bound_method *also);
/* The same in two steps, for one who shows the entries as they come. */
struct bounds bounds_new(void);
void bounds_fill(struct bounds *bounds, const struct request *request,
                 const struct bound_method *also);
void bounds_free(struct bounds *bounds);

#endif
