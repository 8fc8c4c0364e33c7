/* Unsaved edits go to a recovery file soon after they are made, so that even SIGKILL loses none. */
#ifndef CUTWALK_TUI_ACTION_AUTOSAVE_H
#define CUTWALK_TUI_ACTION_AUTOSAVE_H

#include "tui/app/app.h"

#include <stdio.h>

/* A zeroed struct has written nothing. */
struct autosave {
    size_t state[4]; /* of the session, as it was last seen */
    double due_at;   /* or 0 */
    double seconds;  /* that the last write took */
    bool written;
    bool failed;
    FILE *claim; /* tells other explorers that the file is no leftover */
};

/* Writes or removes the file when that is due. Returns how many seconds it may wait until the next
 * call, which may be infinite. */
double autosave_tick(struct autosave *autosave, struct app *app, double now);
/* Leaves the file, if there is one, to the next explorer. */
void autosave_end(struct autosave *autosave);

/* Writes the file now, if there are unsaved edits, and adds a line that says how that went. */
void autosave_rescue(const struct app *app, struct text *report);

#endif
