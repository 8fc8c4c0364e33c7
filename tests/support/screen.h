/* The real program in a real terminal: tmux, on a socket of the test's own. Each screen starts in
 * a new scratch folder, which is also its home. There is one screen at a time. */
#ifndef CUTWALK_TESTS_SCREEN_H
#define CUTWALK_TESTS_SCREEN_H

#include "base/error.h"

/* Runs a shell command in which `cutwalk` is the program and $SAMPLES the samples' folder, as in
 * "cutwalk $SAMPLES/three-chains.dot". When it ends the screen shows "exit STATUS", and a shell. */
void screen_start(int width, int height, const char *command);
/* The teardown of every screen test; SCREEN_TEST names it. */
int screen_stop(void **state);
#define SCREEN_TEST(name) cmocka_unit_test_teardown(name, screen_stop)

/* Keys by their tmux names, with spaces between: "Right Right Enter C-u x". */
void screen_keys(const char *keys);
/* Characters, as they are. */
void screen_type(const char *text);
void screen_click(int x, int y);
void screen_resize(int width, int height);

/* Wait until the screen holds a text, or no longer does; they fail after half a minute, and print
 * the screen. Any run of blanks, frames and line ends matches one space, so wrapping is harmless.
 */
void screen_expect(const char *text);
void screen_expect_gone(const char *text);
/* Waits likewise until every cell has the character that a stored screen has there. */
void screen_expect_stored(const char *name);
/* Keys, and then the text that they must bring. */
void screen_press_for(const char *keys, const char *text);
/* The screen as it is now; valid until the next call here. */
const char *screen_text(void);

/* Runs a shell command in the scratch folder, outside the terminal, with `cutwalk` and $SAMPLES as
 * above. Returns its output, valid until the next call here, and fails unless it exits with 0. It
 * may come before screen_start, to set up files. */
TAKES_FORMAT(1) const char *screen_shell(const char *format, ...);

#endif
