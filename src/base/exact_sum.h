/* A sum of products that keeps about 150 bits, so that it is exact for whole numbers up to 10^44
 * however its terms cancel. A zeroed struct is 0. */
#ifndef CUTWALK_BASE_EXACT_SUM_H
#define CUTWALK_BASE_EXACT_SUM_H

#include "base/sum.h"

struct exact_sum {
    double high;
    struct sum rest; /* what the additions to `high` have rounded away */
};

static inline void exact_sum_add(struct exact_sum *sum, double term)
{
    struct sum pair = sum_of(sum->high);
    sum_add(&pair, term);
    sum->high = pair.high;
    sum_add(&sum->rest, pair.low);
}

static inline void exact_sum_add_doubles(struct exact_sum *sum, double a, double b)
{
    const double product = a * b;
    exact_sum_add(sum, product);
    sum_add(&sum->rest, fma(a, b, -product));
}

/* Adds a x b. */
static inline void exact_sum_add_product(struct exact_sum *sum, struct sum a, struct sum b)
{
    exact_sum_add_doubles(sum, a.high, b.high);
    if (a.low == 0 && b.low == 0)
        return;
    exact_sum_add_doubles(sum, a.high, b.low);
    exact_sum_add_doubles(sum, a.low, b.high);
    exact_sum_add_doubles(sum, a.low, b.low);
}

static inline double exact_sum_value(struct exact_sum sum)
{
    struct sum total = sum_of(sum.high);
    sum_add_sum(&total, sum.rest);
    return sum_value(total);
}

/* a - b, rounded only at the end. */
static inline double exact_sum_difference(struct exact_sum a, struct exact_sum b)
{
    exact_sum_add(&a, -b.high);
    exact_sum_add(&a, -b.rest.high);
    exact_sum_add(&a, -b.rest.low);
    return exact_sum_value(a);
}

#endif
