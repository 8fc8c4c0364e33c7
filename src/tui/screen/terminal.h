/* The terminal itself: the only code that sees ncurses. */
#ifndef CUTWALK_TUI_SCREEN_TERMINAL_H
#define CUTWALK_TUI_SCREEN_TERMINAL_H

#include "tui/screen/canvas.h"
#include "tui/screen/keys.h"

/* Takes over the screen, with keys from the terminal device even if a graph came on standard
 * input, and tells the canvas what can be drawn there. After a crash it gives the terminal back
 * and then calls `last_words`. */
bool terminal_open(struct canvas *canvas, bool ascii, void (*last_words)(void),
                   struct error *error);
/* Signals that ask the program to end kill it from here on, so save what must be saved first. */
void terminal_close(void);
/* Gives the terminal back without ncurses, so any thread or a signal handler may call it. */
void terminal_abandon(void);

/* Blanks a canvas at the terminal's present size. */
void terminal_fit(struct canvas *canvas);
void terminal_show(const struct canvas *canvas);

/* Sleeps until a key, a resize or a signal comes, or `milliseconds` pass (negative: no limit). */
struct press terminal_read(int milliseconds);
/* The text of the latest PRESS_PASTE, as one line without control characters. */
const char *terminal_pasted(void);

/* The signal that has asked the program to end, or 0. A lost terminal counts as SIGHUP. */
int terminal_ending(void);

#endif
