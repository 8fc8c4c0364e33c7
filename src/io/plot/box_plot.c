#include "io/plot/box_plot.h"

#include "base/alloc.h"
#include "base/sort.h"

#include <math.h>

#define NARROWEST 0.01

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
    double *sorted = COPY(double, values, count);
    sort_array(sorted, count, sizeof *sorted, by_increasing_key, values);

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

struct scale box_panel_scale(const struct box_figure *figure, const struct box_panel *panel,
                             double margin, size_t intervals)
{
    double low = 0;
    double high = 0;
    for (size_t i = 0; i < figure->group_count * panel->series_count; i++) {
        const struct quartiles *box = &panel->boxes[i];
        if (box->count > 0) {
            low = fmin(low, box->sorted[0]);
            high = fmax(high, box->sorted[box->count - 1]);
        }
    }
    struct scale scale = {.label = text_string(&panel->label), .percent = true};
    high = fmax(high, low + NARROWEST);
    scale_span(&scale, low - margin * (high - low), high + margin * (high - low), intervals);
    return scale;
}

void box_figure_free(struct box_figure *figure)
{
    for (size_t p = 0; p < figure->panel_count; p++) {
        struct box_panel *panel = &figure->panels[p];
        for (size_t i = 0; i < figure->group_count * panel->series_count; i++)
            quartiles_free(&panel->boxes[i]);
        free(panel->boxes);
        text_free(&panel->label);
    }
    text_free(&figure->subtitle);
}
