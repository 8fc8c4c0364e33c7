/* Box plots of fractions, as a slide and as text for a terminal. */
#ifndef CUTWALK_IO_PLOT_BOX_PLOT_H
#define CUTWALK_IO_PLOT_BOX_PLOT_H

#include "base/text.h"
#include "io/plot/scale.h"

#include <stdio.h>

#define MOST_SERIES 12

/* Quartiles interpolate between the two nearest values. A whisker reaches the farthest value within
 * 1.5 box lengths of the box; values beyond are outliers. A zeroed struct is an empty sample. */
struct quartiles {
    size_t count;
    double *sorted;
    double low_whisker;
    double lower;
    double median;
    double upper;
    double high_whisker;
    double mean;
};

/* Copies the values, which are finite. O(n log n). */
struct quartiles quartiles_of(const double *values, size_t count);
bool quartiles_is_outlier(const struct quartiles *quartiles, double value);
void quartiles_free(struct quartiles *quartiles);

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
