/* The Min-cut view of a graph that is no pumpkin of the paper's model. */
#ifndef CUTWALK_TUI_LESSON_FLOOR_VIEW_H
#define CUTWALK_TUI_LESSON_FLOOR_VIEW_H

#include "explore/lesson/min_cut_lesson.h"
#include "tui/app/app.h"

void floor_view_draw(struct app *app, struct rect area, const struct min_cut_lesson *own);

#endif
