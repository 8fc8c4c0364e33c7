/* Draws the reasons of explore/reason. None of this needs a lesson or a session. */
#ifndef CUTWALK_TUI_WIDGET_REASON_VIEW_H
#define CUTWALK_TUI_WIDGET_REASON_VIEW_H

#include "explore/reason/reason.h"
#include "tui/app/app.h"

/* Only the picture, with the lines above and below it. It is made for 76 x 12, and uses more. */
void reason_draw_picture(struct canvas *canvas, struct rect area, const struct reason *reason);
/* The rows beyond which the picture gains nothing; 0 if there is none. */
int reason_picture_height(const struct reason *reason);

/* The picture, and under it the words and the footnote. The question is left to the caller. */
void reason_draw(struct canvas *canvas, struct rect area, const struct reason *reason);

/* The whole reason in the middle of the screen, under its question: for a dialog's `draw`. */
void reason_draw_boxed(struct app *app, const struct reason *reason, const char *hints);

#endif
