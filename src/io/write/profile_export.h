/* The memory profile of a schedule, as a plot and as a table. The caller checks the stream. */
#ifndef CUTWALK_IO_WRITE_PROFILE_EXPORT_H
#define CUTWALK_IO_WRITE_PROFILE_EXPORT_H

#include "io/plot/plot.h"
#include "schedule/timeline.h"

#include <stdio.h>

struct profile_figure {
    struct timeline timeline;
    const char *title;     /* such as the name of the file; any bytes */
    const char *algorithm; /* where the order came from */
    size_t split_point;    /* the last step of phase 1 (WSC) or before the min-cut (WLA), or NONE */
    size_t step;           /* to mark, from 0, or NONE */
    bool on_workers;       /* they were asked for, even if only one */
    const char *cut_name;  /* under WLA, if the split point is not at the min-cut; else NULL */
    double floor;          /* so much memory is hatched, before step floor_end */
    size_t floor_end;
    const double *task_floor; /* of each task: the least that any order holds; or NULL */
};

/* Memory over time (over steps if no task takes time), with its peak and average. */
void profile_write_svg(FILE *out, const struct profile_figure *figure);
/* The same plot as a part of a slide, with its legend at a height of `legend_y`. */
void profile_draw(FILE *out, const struct profile_figure *figure, struct area area,
                  double legend_y);
/* Its axes, with at most so many intervals each, and where a step starts along the first. */
void profile_scales(const struct profile_figure *figure, size_t across, size_t up, struct scale *x,
                    struct scale *y);
double profile_position(const struct timeline *timeline, size_t step);

/* A row a step: step, task, start, time, memory, rise, cost_so_far; then scratch, and kind and
 * where, if the graph has any; then worker. */
void profile_write_csv(FILE *out, const struct profile_figure *figure);

/* As on the screens, the split is a dashed line (WSC) and the min-cut a double one (WLA). */
struct ink profile_divider_ink(enum model model);

#endif
