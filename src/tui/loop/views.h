/* The list of views. A new view gets a folder, an enum view_id, and a place in this list. */
#ifndef CUTWALK_TUI_LOOP_VIEWS_H
#define CUTWALK_TUI_LOOP_VIEWS_H

#include "tui/app/app.h"

/* By enum view_id. */
extern const struct view *const views[VIEW_COUNT];

#endif
