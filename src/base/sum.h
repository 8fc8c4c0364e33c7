/* A running sum that keeps what each addition rounds away, so that a small item
 * survives the coming and going of a huge one. A zeroed struct is 0. */
#ifndef CUTWALK_BASE_SUM_H
#define CUTWALK_BASE_SUM_H

#include <math.h>

struct sum {
    double high;
    double low;
};

static inline void sum_add(struct sum *sum, double term)
{
    const double total = sum->high + term;
    const double taken = total - sum->high;
    sum->low += (sum->high - (total - taken)) + (term - taken);
    sum->high = total;
}

static inline void sum_add_sum(struct sum *sum, struct sum terms)
{
    sum_add(sum, terms.high);
    sum_add(sum, terms.low);
}

static inline struct sum sum_of(double value)
{
    return (struct sum){value, 0};
}

static inline struct sum sum_negated(struct sum sum)
{
    return (struct sum){-sum.high, -sum.low};
}

static inline struct sum sum_difference(struct sum a, struct sum b)
{
    sum_add_sum(&a, sum_negated(b));
    return a;
}

static inline double sum_value(struct sum sum)
{
    return sum.high + sum.low;
}

/* What sum_value rounds away. */
static inline double sum_rest(struct sum sum)
{
    struct sum pair = sum_of(sum.high);
    sum_add(&pair, sum.low);
    return pair.low;
}

#endif
