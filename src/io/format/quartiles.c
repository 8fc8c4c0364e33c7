#include "io/format/quartiles.h"

#include "base/alloc.h"
#include "base/sort.h"

#include <math.h>

static double quantile(const double *sorted, size_t count, double fraction)
{
    const double rank = fraction * (double)(count - 1);
    const size_t below = (size_t)rank;
    const double gap = sorted[min_size(below + 1, count - 1)] - sorted[below];
    return sorted[below] + (rank - (double)below) * gap;
}

struct quartiles quartiles_of(const double *values, size_t count)
{
    if (count == 0)
        return (struct quartiles){0};
    size_t *rank = indices_up_to(count);
    sort_indices(rank, count, by_increasing_key, values);
    double *sorted = NEW(double, count);
    for (size_t i = 0; i < count; i++)
        sorted[i] = values[rank[i]];
    free(rank);

    struct quartiles box = {.count = count, .sorted = sorted};
    box.low_whisker = box.lower = quantile(sorted, count, 0.25);
    box.median = quantile(sorted, count, 0.5);
    box.high_whisker = box.upper = quantile(sorted, count, 0.75);
    const double reach = 1.5 * (box.upper - box.lower);
    for (size_t i = 0; i < count; i++) {
        box.mean += sorted[i];
        if (sorted[i] >= box.lower - reach && sorted[i] <= box.upper + reach) {
            box.low_whisker = fmin(box.low_whisker, sorted[i]);
            box.high_whisker = fmax(box.high_whisker, sorted[i]);
        }
    }
    box.mean /= (double)count;
    return box;
}

bool quartiles_is_outlier(const struct quartiles *quartiles, double value)
{
    return value < quartiles->low_whisker || value > quartiles->high_whisker;
}

void quartiles_free(struct quartiles *quartiles)
{
    free(quartiles->sorted);
    *quartiles = (struct quartiles){0};
}
