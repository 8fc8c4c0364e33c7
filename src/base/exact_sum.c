#include "base/exact_sum.h"

#include <string.h>

void exact_sum_add(struct exact_sum *sum, double term)
{
    if (term == 0)
        return;
    size_t kept = 0;
    for (size_t i = 0; i < sum->count; i++) {
        struct sum pair = {term, 0};
        sum_add(&pair, sum->parts[i]);
        if (pair.low != 0)
            sum->parts[kept++] = pair.low;
        term = pair.high;
    }
    if (kept == EXACT_SUM_PARTS) {
        sum->parts[1] += sum->parts[0];
        memmove(sum->parts, sum->parts + 1, --kept * sizeof *sum->parts);
    }
    if (term != 0)
        sum->parts[kept++] = term;
    sum->count = kept;
}

static void add_plain_product(struct exact_sum *sum, double a, double b)
{
    const double product = a * b;
    if (product == 0)
        return;
    exact_sum_add(sum, product);
    exact_sum_add(sum, fma(a, b, -product));
}

void exact_sum_add_product(struct exact_sum *sum, struct sum a, struct sum b)
{
    add_plain_product(sum, a.high, b.high);
    if (a.low == 0 && b.low == 0)
        return;
    add_plain_product(sum, a.high, b.low);
    add_plain_product(sum, a.low, b.high);
    add_plain_product(sum, a.low, b.low);
}

double exact_sum_value(const struct exact_sum *sum)
{
    /* From the largest part down, since the first two may all but cancel. */
    struct sum total = {0};
    for (size_t i = sum->count; i-- > 0;)
        sum_add(&total, sum->parts[i]);
    return sum_value(total);
}
