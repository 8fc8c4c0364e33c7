/* The memory profile. A column that covers many steps shows their maximum, so no peak hides. */
#ifndef CUTWALK_TUI_WIDGET_CHART_H
#define CUTWALK_TUI_WIDGET_CHART_H

#include "schedule/timeline.h"
#include "tui/widget/layers.h"

struct chart {
    struct timeline timeline;
    enum axis axis;
    size_t step;         /* the cursor */
    double ceiling;      /* the top of the scale; 0 for the schedule's own peak */
    const char *mark;    /* a word or two for a place in the order, or NULL */
    size_t mark_step;    /* the mark stands where this step starts */
    double band;         /* so much of the memory is hatched, from step 1 */
    size_t band_end;     /* up to this step */
    const double *floor; /* of a task: hatched in place of the band; or NULL */
    const size_t *items; /* their lifetimes are hatched, as a band whose area is their cost */
    size_t item_count;
    const char *items_label;   /* for that band, or NULL */
    bool named;                /* tasks are named on a row under the axis, where they fit */
    const struct stack *stack; /* of the schedule: its layers are drawn; or NULL */
    struct step_range range;   /* it holds the cursor */
};

/* Draws it along the explorer's axis; a click goes to a step. Needs two rows; the last is the axis.
 * The cost grows with the width, hardly with the graph. */
void chart_show(struct app *app, struct rect area, struct chart chart);

/* For what must line up with a chart: the columns that its scale takes left of the bars, and the
 * column in which a step starts, of bars that are `width` wide. Step task_count gives `width`. */
int chart_gutter(enum unit unit, double ceiling);
int chart_column(enum axis axis, const struct schedule *schedule, int width, size_t step);

/* Sets the time at which each column of a chart begins, and then that of its end. Returns the
 * column in which its step starts. */
int chart_times(const struct chart *chart, int width, double *times);

/* The column in the middle of a step, or on several workers at its start. */
int chart_cursor(enum axis axis, const struct schedule *schedule, int width, size_t step);
/* Writes the length of the axis at the end of its row, and a mark at the step. */
void chart_label_axis(struct canvas *canvas, struct rect row, enum axis axis,
                      const struct schedule *schedule, size_t step, const char *cursor_mark);

/* One column of any bar chart: `level` from 0 to 1, over the height of `column`. Anything above 0
 * shows. `fill` is "█" or a shade. */
void chart_bar(struct canvas *canvas, struct rect column, double level, enum style style,
               const char *fill);

#endif
