#include "io/format/box_plot.h"

#include <math.h>
#include <stdlib.h>

#define NARROWEST 0.01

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
