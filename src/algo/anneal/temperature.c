#include "algo/anneal/temperature.h"

#include "base/sort.h"

#include <math.h>

/* The mean and the lower quartile of the values above 0; 1 if there are none. Frees `values`. */
static struct range spread_of(double *values, size_t count)
{
    size_t kept = 0;
    double total = 0;
    for (size_t i = 0; i < count; i++)
        if (values[i] > 0)
            total += values[kept++] = values[i];
    size_t *ranked = indices_up_to(kept);
    sort_indices(ranked, kept, by_increasing_key, values);
    const struct range spread = kept
                                    ? (struct range){total / (double)kept, values[ranked[kept / 4]]}
                                    : (struct range){1, 1};
    free(ranked);
    free(values);
    return spread;
}

struct range temperatures(const struct working_order *working, struct window window)
{
    const size_t count = window_length(window);
    double *rises = NEW(double, count);
    double *times = NEW(double, count);
    for (size_t i = 0; i < count; i++) {
        const struct sum *held = &working->held[window.from + i];
        rises[i] = fabs(sum_value(held[1]) - sum_value(held[0]));
        times[i] = working->graph->time[working->order[window.from + i]];
    }
    const struct range rise = spread_of(rises, count);
    const struct range time = spread_of(times, count);
    const double hot = 25 * rise.hot * time.hot;
    return (struct range){hot, fmax(hot * 1e-7, 0.3 * rise.cold * time.cold)};
}

/* Unlike pow, sqrt rounds alike everywhere. */
double temperature_at(struct range range, double progress)
{
    if (progress >= 0.97 || !(range.hot > 0))
        return 0;
    double temperature = range.hot;
    double factor = range.cold / range.hot;
    for (int bit = 0; bit < 12; bit++) {
        factor = sqrt(factor);
        progress *= 2;
        if (progress >= 1) {
            temperature *= factor;
            progress -= 1;
        }
    }
    return temperature;
}
