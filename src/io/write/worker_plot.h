/* The workers of a run as lanes in SVG, along the axis of a plot of its memory. */
#ifndef CUTWALK_IO_WRITE_WORKER_PLOT_H
#define CUTWALK_IO_WRITE_WORKER_PLOT_H

#include "io/plot/plot.h"
#include "schedule/timeline.h"

/* Takes the top of the plot's area for the lanes. `marked` is a step, or NONE. Tasks that share a
 * pixel become one bar, so the file stays small. */
void worker_plot_draw(struct plot *plot, const struct timeline *timeline, size_t marked);

#endif
