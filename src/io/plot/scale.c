#include "io/plot/scale.h"

#include <math.h>

/* Keeps a value that rounding has pushed just short of a tick from losing it. */
#define SLACK 1e-9

static double round_spacing(double least)
{
    const double decade = pow(10, floor(log10(fmax(least, 1e-300))));
    const double lead = least / decade - SLACK;
    if (lead <= 2)
        return lead <= 1 ? decade : 2 * decade;
    return decade * (lead <= 5 ? 5 : 10);
}

static double first_multiple(const struct scale *scale)
{
    return ceil(scale->low / scale->spacing - SLACK);
}

void scale_span(struct scale *scale, double low, double high, size_t intervals)
{
    scale->low = low;
    scale->high = high > low ? high : low + 1;
    scale->spacing = round_spacing((scale->high - low) / (double)intervals);
    scale->ticks =
        (size_t)(floor(scale->high / scale->spacing + SLACK) - first_multiple(scale) + 1);
}

double scale_tick(const struct scale *scale, size_t index)
{
    return (first_multiple(scale) + (double)index) * scale->spacing;
}

struct number_text scale_text(const struct scale *scale, double value)
{
    if (scale->percent)
        return number_percent(value);
    return number_brief(value, scale->unit);
}

double scale_fraction(const struct scale *scale, double value)
{
    return fmin(1, fmax(0, (value - scale->low) / (scale->high - scale->low)));
}
