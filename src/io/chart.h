/* A pair of axes on an SVG slide, and curves of steps between them. */
#ifndef CUTWALK_IO_CHART_H
#define CUTWALK_IO_CHART_H

#include "io/axis.h"
#include "io/svg.h"

struct chart {
    FILE *out;
    struct area area; /* inside the axes */
    struct axis x;
    struct axis y;
};

/* The area of one of `count` charts that stand side by side, with room for their labels. */
struct area chart_area(size_t index, size_t count, bool titled);
/* The grid, the axes, their ticks and labels, and a title unless it is NULL. */
void chart_frame(const struct chart *chart, const char *title);
/* A label under the x axis, of at most that width. */
void chart_x_label(const struct chart *chart, double x, double room, const char *label);

struct point chart_point(const struct chart *chart, double x, double y);
void chart_level(const struct chart *chart, double y, struct ink ink);
void chart_upright(const struct chart *chart, double x, struct ink ink);

/* Draws a curve that holds each value until the next. Values that fall within one pixel are drawn
 * as a stroke from their least to their greatest, so the file stays small and no peak hides. */
struct pen {
    const struct chart *chart;
    double x;      /* of the stroke being gathered, in pixels */
    double top;    /* the same */
    double bottom; /* the same */
    double entry;  /* the height at which the curve came to it */
    double exit;   /* and at which it leaves */
};

struct pen pen_begin(const struct chart *chart, double x);
/* `x` never goes back. */
void pen_step(struct pen *pen, double x, double value);
/* Comes down to 0 at `x`. */
void pen_end(struct pen *pen, double x, struct ink ink);

/* How memory is drawn in every figure. */
extern const struct ink ink_average;
extern const struct ink ink_peak;

#endif
