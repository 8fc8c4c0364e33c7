/* A lane for each worker, along the axis of the memory profile below it. */
#ifndef CUTWALK_TUI_WORKERS_WORKER_LANES_H
#define CUTWALK_TUI_WORKERS_WORKER_LANES_H

#include "tui/widget/widgets.h"

/* With a list, each worker has a row, and the rows scroll. Without one, workers share rows if they
 * must, and the height of a bar then says how many of them are busy. `notes` columns right of the
 * area say what each is doing. The cost grows with the workers and the width, not with the tasks.
 */
void worker_lanes_draw(struct app *app, struct rect area, struct list *list, int notes);

#endif
