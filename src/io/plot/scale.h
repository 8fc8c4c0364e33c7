/* A linear scale with ticks at round numbers. */
#ifndef CUTWALK_IO_PLOT_SCALE_H
#define CUTWALK_IO_PLOT_SCALE_H

#include "base/number.h"

#include <stddef.h>

struct scale {
    const char *label;
    enum unit unit;
    bool percent; /* values are fractions */

    double low;
    double high;
    double spacing; /* 1, 2 or 5 times a power of ten */
    size_t ticks;
};

/* Makes the scale run from `low` to `high`, with at most `intervals` between ticks. */
void scale_span(struct scale *scale, double low, double high, size_t intervals);

double scale_tick(const struct scale *scale, size_t index);
struct number_text scale_text(const struct scale *scale, double value);
/* Where a value lies, from 0 to 1; one that is off the scale is at its end. */
double scale_fraction(const struct scale *scale, double value);

#endif
