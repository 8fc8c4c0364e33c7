/* The small profiles of a reason, side by side. */
#ifndef CUTWALK_TUI_WIDGET_REASON_PANELS_H
#define CUTWALK_TUI_WIDGET_REASON_PANELS_H

#include "explore/reason/reason.h"
#include "tui/screen/canvas.h"

void reason_draw_panels(struct canvas *canvas, struct rect area, const struct reason *reason);

#endif
