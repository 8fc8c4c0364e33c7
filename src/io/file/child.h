/* Work in a child process: it can be cancelled at any moment, it may crash or run out of memory
 * without harm, and all its memory comes back at once. It ends with its parent, however that ends.
 * Any thread may start one. Where others run, as in the explorer, the work must take no lock but
 * the C library's own, which fork leaves free. SIGALRM interrupts the work twenty times a second,
 * so expect EINTR. */
#ifndef CUTWALK_IO_FILE_CHILD_H
#define CUTWALK_IO_FILE_CHILD_H

#include "io/file/input.h"

/* Runs `work` in a copy of this process and gathers what it sends into `parts`. The work
 * succeeds by returning, and need free nothing. */
bool child_run(void (*work)(const void *context), const void *context, struct read_watcher watcher,
               struct text *parts, struct error *error);

/* These are for `work`. Outside a child, progress goes nowhere. */
void child_progress(double fraction);
void child_send(size_t part, const void *bytes, size_t length);
_Noreturn void child_fail(const struct error *error);

#endif
