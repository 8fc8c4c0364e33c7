/* Writes a file whole or not at all: the contents gather beside it, and then take its place. A link
 * stays a link, a file keeps its owner, its group and its permissions, and a device, a pipe or an
 * open descriptor such as /dev/stderr is written directly. */
#ifndef CUTWALK_IO_FILE_ATOMIC_FILE_H
#define CUTWALK_IO_FILE_ATOMIC_FILE_H

#include "base/error.h"

#include <stdio.h>

struct atomic_file {
    FILE *stream;
    const char *path; /* not owned */
    char *target;     /* the path, with links followed */
    bool drafted;     /* the stream is not the target itself */
};

/* Finds out before long work whether a path can be written, and changes nothing. On a named pipe it
 * waits for a reader, as the shell's > does. Closing that would end the reader's input, so `pipe`
 * is set to a descriptor to close after atomic_open, or else to -1. */
bool atomic_prepare(const char *path, int *pipe, struct error *error);

/* Never waits for a reader. Errors name the file. After a success, write to `stream`, without
 * checking, and then commit. */
bool atomic_open(struct atomic_file *file, const char *path, struct error *error);
/* Closes the file. If any write failed, what was at the path is left as it was. */
bool atomic_commit(struct atomic_file *file, struct error *error);

#endif
