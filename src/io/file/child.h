/* Work in a child process: it can be cancelled at any moment, it may crash or run out of memory
 * without harm, and all its memory comes back at once. It ends with its parent, however that ends.
 * SIGALRM interrupts the work twenty times a second, so expect EINTR. */
#ifndef CUTWALK_IO_FILE_CHILD_H
#define CUTWALK_IO_FILE_CHILD_H

#include "io/file/input.h"

/* The work may run in a process that has none of the caller's data, so all that it needs is in two
 * runs of bytes, without pointers to data. It succeeds by returning, and need free nothing. */
struct child_job {
    void (*work)(const struct child_job *job);
    const char *settings;
    size_t settings_length;
    const char *input;
    size_t input_length;
};

/* Runs the job and gathers what it sends into `parts`. */
bool child_run(const struct child_job *job, struct read_watcher watcher, struct text *parts,
               struct error *error);

/* A fork copies the locks that other threads hold, and nobody frees them in the child. A program
 * that runs jobs beside threads therefore starts a launcher before its first thread: a process that
 * never has one, and forks the children in its place, one at a time. */
void child_launcher_start(void);
void child_launcher_stop(void);

/* These are for `work`. Outside a child, progress goes nowhere. */
void child_progress(double fraction);
void child_send(size_t part, const void *bytes, size_t length);
_Noreturn void child_fail(const struct error *error);

#endif
