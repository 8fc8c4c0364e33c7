/* Whole screens, held cell by cell against the files tests/tui/screens/NAME.screen. A file has the
 * screen's rows, a rule, and the rows again with a letter for each cell's style.
 *
 * With RENEW_SCREENS=1 in the environment the files are written instead. `make screens` does that
 * for every test program whose name ends in _screens. */
#ifndef CUTWALK_TESTS_STORED_SCREEN_H
#define CUTWALK_TESTS_STORED_SCREEN_H

#include "base/alloc.h"
#include "base/text.h"

/* The explorer starts in an empty folder, and draws on a canvas with no terminal. All background
 * work ends before each key, and all algorithms are said to have taken no time; ilp is absent. */
struct stored_screen {
    /* As in "walk/first". The size is 80x24, unless the name ends like "walk/first-120x40". */
    const char *name;
    /* What follows `cutwalk`. A word that names a file of samples/ brings a copy of it. */
    const char *arguments;
    /* With spaces between: Enter, Esc, Tab, Shift-Tab, Up, PgDn, Ctrl-U and so on, as the help
     * spells them. "Click:X,Y" counts from 0. "Hang-up" ends the explorer as a signal would, and
     * starts it again. Any other word is typed. */
    const char *keys;
    /* A line of shell that runs first, in the same folder; or NULL. */
    const char *setup;
};

/* A row of a table: SCREEN(name, arguments, keys), or with a setup as the fourth. */
#define SCREEN(called, given, ...)                                                                 \
    {                                                                                              \
        .name = (called), .arguments = (given), .keys = __VA_ARGS__                                \
    }

/* Runs a test for each screen, and returns the program's exit status. */
int stored_screens_run(const struct stored_screen *screens, size_t count);

/* Adds the rows of a stored screen without their styles, as tmux would capture them. */
void stored_screen_rows(const char *name, struct text *rows);
/* Whether two screens agree. If not, adds the place of the first difference, and both rows. */
bool screens_agree(const char *stored, const char *drawn, struct text *report);

#endif
