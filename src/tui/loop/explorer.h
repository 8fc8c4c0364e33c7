/* The explorer, as the command line sees it. */
#ifndef CUTWALK_TUI_LOOP_EXPLORER_H
#define CUTWALK_TUI_LOOP_EXPLORER_H

#include "tui/app/options.h"

/* Runs until the person quits. If a signal ends it, unsaved edits go to a recovery file and the
 * process then dies of that signal. Fails if the terminal will not do, the order file cannot be
 * read, or the algorithm does not apply. */
bool explorer_run(const struct explorer_options *options, struct error *error);

/* For a handler that is about to end the process, on any thread: gives the terminal back and puts
 * unsaved edits in a recovery file. Does nothing unless the explorer runs. */
void explorer_rescue(void);

#endif
