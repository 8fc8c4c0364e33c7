/* The curve of makespan against cap, as a table with a bar for each point. */
#ifndef CUTWALK_TUI_WORKERS_CAP_TABLE_H
#define CUTWALK_TUI_WORKERS_CAP_TABLE_H

#include "explore/workers/live_curve.h"
#include "tui/widget/widgets.h"

/* Times are also given against `reference`. While the curve is being made it shows the progress. */
void cap_table_draw(struct app *app, struct rect area, struct live_curve *live, struct list *list,
                    double reference, bool focused, click_fn *click);
/* The points that can be selected: none while the curve is being made. */
size_t cap_table_count(const struct live_curve *live);
/* Shows a point in the walk, and says what has changed. */
void cap_table_take(struct app *app, const struct live_curve *live, size_t point);

#endif
