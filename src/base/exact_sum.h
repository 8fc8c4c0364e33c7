/* A sum of products that loses nothing, however its terms cancel. It is kept as doubles whose bits
 * do not overlap, the smallest first (Shewchuk 1997). A zeroed struct is 0. */
#ifndef CUTWALK_BASE_EXACT_SUM_H
#define CUTWALK_BASE_EXACT_SUM_H

#include "base/sum.h"

#include <stddef.h>

/* Should a sum need more parts than this, its two smallest are rounded into one. */
#define EXACT_SUM_PARTS 12

struct exact_sum {
    size_t count;
    double parts[EXACT_SUM_PARTS];
};

void exact_sum_add(struct exact_sum *sum, double term);
/* Adds a x b. */
void exact_sum_add_product(struct exact_sum *sum, struct sum a, struct sum b);
/* The sum, rounded; its sign is exact. */
double exact_sum_value(const struct exact_sum *sum);

#endif
