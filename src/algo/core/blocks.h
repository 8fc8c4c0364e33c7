/* The one primitive behind the exact methods. A task's rise is the memory that it adds, and a
 * block is a run of tasks that an optimal order need never interrupt. Independent sequences merge
 * at the least cost by taking their blocks in increasing rise / time. */
#ifndef CUTWALK_ALGO_CORE_BLOCKS_H
#define CUTWALK_ALGO_CORE_BLOCKS_H

#include "graph/graph.h"

#include <math.h>

/* Negative, zero or positive as rise_a / time_a is below, equal to or above rise_b / time_b. At
 * time 0 a ratio is minus infinity, 0 or plus infinity by the sign of the rise, and equal
 * infinities tie. Exact even where the cross products pass 2^53. */
static inline int ratio_compare(double rise_a, double time_a, double rise_b, double time_b)
{
    if (time_a == 0 || time_b == 0) {
        const int a = ((rise_a > 0) - (rise_a < 0)) * (time_a == 0 ? 2 : 1);
        const int b = ((rise_b > 0) - (rise_b < 0)) * (time_b == 0 ? 2 : 1);
        return (a > b) - (a < b);
    }
    const double a = rise_a * time_b;
    const double b = rise_b * time_a;
    if (a != b)
        return a < b ? -1 : 1;
    /* Rounding keeps order, so only equal products can mislead: by underflow, or by what each
     * one lost, which fma gives. */
    if (fabs(a) < 0x1p-960)
        return (rise_a / time_a > rise_b / time_b) - (rise_a / time_a < rise_b / time_b);
    const double lost_a = fma(rise_a, time_b, -a);
    const double lost_b = fma(rise_b, time_a, -b);
    return (lost_a > lost_b) - (lost_a < lost_b);
}

struct block {
    double rise;
    double time;
    const size_t *tasks; /* points into the sequence that was cut */
    size_t count;
};

static inline int block_compare(const struct block *a, const struct block *b)
{
    return ratio_compare(a->rise, a->time, b->rise, b->time);
}

/* Cuts a sequence of `count` tasks into blocks of strictly increasing ratio. `rise` and `time` are
 * indexed by task, and `blocks` has room for `count`. Returns how many there are. O(count). */
size_t blocks_cut(const size_t *tasks, size_t count, const double *rise, const double *time,
                  struct block *blocks);

#endif
