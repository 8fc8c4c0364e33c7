/* A line of text that edits like a shell's. A zeroed struct is an empty line. */
#ifndef CUTWALK_TUI_WIDGET_LINE_H
#define CUTWALK_TUI_WIDGET_LINE_H

#include "tui/screen/canvas.h"

struct line {
    struct text text;
    size_t cursor; /* in bytes */
};

void line_set(struct line *line, const char *text);
/* Characters, the arrows, Home, End, Backspace, Delete, Ctrl-A, B, D, E, F, K, U and W, and Alt-b,
 * f and Backspace. Other keys do nothing. */
void line_press(struct line *line, int key);
void line_paste(struct line *line, const char *text);
/* Scrolls sideways to keep the cursor in the row. */
void line_draw(const struct line *line, struct canvas *canvas, struct rect row);

#endif
