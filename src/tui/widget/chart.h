/* The memory profile. A column that covers many steps shows their maximum, so no peak hides. */
#ifndef CUTWALK_TUI_WIDGET_CHART_H
#define CUTWALK_TUI_WIDGET_CHART_H

#include "tui/widget/layers.h"

struct chart {
    const struct schedule *schedule; /* drawn in the session's model, along the app's axis */
    size_t step;                     /* the cursor; a click moves the session's */
    double ceiling;                  /* the top of the scale; 0 for the schedule's own peak */
    const char *mark;                /* a word or two for a place in the order, or NULL */
    size_t mark_step;                /* the mark stands where this step starts */
    double band;                     /* so much of the memory is hatched, from step 1 */
    size_t band_end;                 /* up to this step */
    const double *floor;             /* of a task: hatched in place of the band; or NULL */
    bool named;                      /* tasks are named on a row under the axis, where they fit */
    const struct stack *stack;       /* of the schedule: its layers are drawn; or NULL */
    struct step_range range;         /* it holds the cursor */
};

/* Needs two rows; the last is the axis. The cost grows with the width, hardly with the graph. */
void chart_draw(struct app *app, struct rect area, const struct chart *chart);

/* For what must line up with a chart: the columns that its scale takes left of the bars, and the
 * column in which a step starts, of bars that are `width` wide. Step task_count gives `width`. */
int chart_gutter(const struct app *app, double ceiling);
int chart_column(const struct app *app, const struct schedule *schedule, int width, size_t step);

/* The column in the middle of a step. */
int chart_cursor(const struct app *app, const struct schedule *schedule, int width, size_t step);
/* Writes the length of the axis at the end of its row, and a mark at the step. */
void chart_label_axis(struct app *app, struct rect row, const struct schedule *schedule,
                      size_t step, const char *cursor_mark);

/* One column of any bar chart: `level` from 0 to 1, over the height of `column`. Anything above 0
 * shows. `fill` is "█" or a shade. */
void chart_bar(struct canvas *canvas, struct rect column, double level, enum style style,
               const char *fill);

#endif
