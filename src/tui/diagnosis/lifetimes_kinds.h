/* The rows of the lifetimes chart, folded by kind: totals, and the kind's own memory profile. */
#ifndef CUTWALK_TUI_DIAGNOSIS_LIFETIMES_KINDS_H
#define CUTWALK_TUI_DIAGNOSIS_LIFETIMES_KINDS_H

#include "explore/walk/kind_totals.h"
#include "tui/widget/grid.h"
#include "tui/widget/widgets.h"

/* A zeroed struct is ready for its first update. */
struct kind_rows {
    struct kind_totals totals;
    enum item_key by;
    double best_cost;

    double **columns; /* of a row that has been drawn: the most that its kind holds in each */
    int width;
    enum axis axis;
};

/* Takes no time unless the key or the best order has changed. The order must not. */
void kind_rows_update(struct kind_rows *rows, const struct lifetimes *lifetimes,
                      const struct session *session);
void kind_rows_free(struct kind_rows *rows);

/* Returns the column after the table. */
int kind_rows_draw_table(struct app *app, const struct kind_rows *rows, struct rect area,
                         size_t first, size_t shown);
/* Each row has a scale of its own. */
void kind_rows_draw_profile(struct app *app, struct kind_rows *rows, struct rect area, size_t row);
void kind_rows_narrate(struct text *text, const struct app *app, const struct kind_rows *rows,
                       size_t row);

/* The cells "share" and "vs best" of any row of the chart. */
void lifetimes_add_standing(struct grid *grid, const struct app *app, double cost, double in_best);

#endif
