/* Box plots of fractions, as a slide and as text for a terminal. */
#ifndef CUTWALK_IO_FORMAT_BOX_PLOT_H
#define CUTWALK_IO_FORMAT_BOX_PLOT_H

#include "base/text.h"
#include "io/format/quartiles.h"
#include "io/format/scale.h"

#include <stdio.h>

#define MOST_SERIES 12

struct box_panel {
    const char *title;
    struct text label; /* of the scale */
    size_t series_count;
    size_t series[MOST_SERIES]; /* which of the figure's it shows */
    struct quartiles *boxes;    /* for each group, one for each series shown; some may be empty */
};

struct box_figure {
    const char *title;
    struct text subtitle;
    const char *parameter; /* what differs from group to group; NULL if there is one group */
    const size_t *values;  /* of the parameter, in each group */
    size_t group_count;
    const char *series_names[MOST_SERIES];
    struct box_panel panels[2];
    size_t panel_count;
};

/* A scale that takes in 0 and every value of a panel, and a `margin` of that on each side. */
struct scale box_panel_scale(const struct box_figure *figure, const struct box_panel *panel,
                             double margin, size_t intervals);
void box_figure_free(struct box_figure *figure);

/* The caller checks the stream. */
void box_figure_write_svg(FILE *out, const struct box_figure *figure);
/* A line for each box, with its median, mean and largest value, to fit `columns` (60 or more). */
void box_figure_add_text(struct text *text, const struct box_figure *figure, size_t columns,
                         bool ascii);

#endif
