/* A pair of axes on an SVG slide, and curves of steps between them. */
#ifndef CUTWALK_IO_PLOT_PLOT_H
#define CUTWALK_IO_PLOT_PLOT_H

#include "io/plot/scale.h"
#include "io/plot/svg.h"

struct plot {
    FILE *out;
    struct area area; /* inside the axes */
    struct scale x;
    struct scale y;
};

/* The area of one of `count` plots that stand side by side, with room for their labels. */
struct area plot_area(size_t index, size_t count, bool titled);
/* The grid, the axes, their ticks and labels, and a title unless it is NULL. */
void plot_frame(const struct plot *plot, const char *title);
/* A label under the x axis, of at most that width. */
void plot_x_label(const struct plot *plot, double x, double room, const char *label);

struct point plot_point(const struct plot *plot, double x, double y);
void plot_level(const struct plot *plot, double y, struct ink ink);
void plot_upright(const struct plot *plot, double x, struct ink ink);

/* Draws a curve that holds each value until the next. Values that fall within one pixel are drawn
 * as a stroke from their least to their greatest, so the file stays small and no peak hides. */
struct pen {
    const struct plot *plot;
    double x;      /* of the stroke being gathered, in pixels */
    double top;    /* the same */
    double bottom; /* the same */
    double entry;  /* the height at which the curve came to it */
    double exit;   /* and at which it leaves */
};

struct pen pen_begin(const struct plot *plot, double x);
/* `x` never goes back. */
void pen_step(struct pen *pen, double x, double value);
/* Comes down to 0 at `x`. */
void pen_end(struct pen *pen, double x, struct ink ink);

/* The same in every figure. */
extern const struct ink ink_average;
extern const struct ink ink_peak;

#endif
