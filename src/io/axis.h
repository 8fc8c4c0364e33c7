/* A linear scale with ticks at round numbers. */
#ifndef CUTWALK_IO_AXIS_H
#define CUTWALK_IO_AXIS_H

#include "base/number.h"

#include <stddef.h>

struct axis {
    const char *label;
    enum unit unit;
    bool percent; /* values are fractions */

    double low; /* the first tick */
    double high;
    double spacing; /* 1, 2 or 5 times a power of ten */
    size_t ticks;
};

/* Makes the axis run from a tick to a tick and cover `low` to `high`, in about `intervals`. */
void axis_cover(struct axis *axis, double low, double high, size_t intervals);
/* Makes the axis run from 0 to exactly `high`. */
void axis_end_at(struct axis *axis, double high, size_t intervals);

double axis_tick(const struct axis *axis, size_t index);
struct number_text axis_text(const struct axis *axis, double value);
/* Where a value lies, from 0 to 1; one that is off the scale is at its end. */
double axis_fraction(const struct axis *axis, double value);

#endif
