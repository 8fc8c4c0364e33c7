#include "io/axis.h"

#include <math.h>

/* Keeps a value that rounding has pushed just past a tick from earning the next one. */
#define SLACK 1e-9

static double round_spacing(double least)
{
    const double decade = pow(10, floor(log10(fmax(least, 1e-300))));
    const double lead = least / decade - SLACK;
    return decade * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
}

void axis_cover(struct axis *axis, double low, double high, size_t intervals)
{
    if (high <= low)
        high = low + (axis->percent ? 0.01 : 1);
    axis->spacing = round_spacing((high - low) / (double)intervals);
    const double first = floor(low / axis->spacing + SLACK);
    const double last = fmax(first + 1, ceil(high / axis->spacing - SLACK));
    axis->low = first * axis->spacing;
    axis->high = last * axis->spacing;
    axis->ticks = (size_t)(last - first) + 1;
}

void axis_end_at(struct axis *axis, double high, size_t intervals)
{
    axis_cover(axis, 0, high, intervals);
    if (high > 0 && high / axis->high < 1 - SLACK) {
        axis->high = high;
        axis->ticks--;
    }
}

double axis_tick(const struct axis *axis, size_t index)
{
    return (round(axis->low / axis->spacing) + (double)index) * axis->spacing;
}

struct number_text axis_text(const struct axis *axis, double value)
{
    if (axis->percent)
        return number_percent(value);
    return axis->unit == UNIT_NONE ? number_brief(value, UNIT_NONE)
                                   : number_readable(value, axis->unit);
}

double axis_fraction(const struct axis *axis, double value)
{
    return fmin(1, fmax(0, (value - axis->low) / (axis->high - axis->low)));
}
