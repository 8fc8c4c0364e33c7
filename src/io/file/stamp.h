/* Whether a file has changed since it was read or written. */
#ifndef CUTWALK_IO_FILE_STAMP_H
#define CUTWALK_IO_FILE_STAMP_H

#include "base/text.h"

#include <stdbool.h>

/* A zeroed struct is that of no file, and nothing has ever changed since. */
struct file_stamp {
    uint64_t status;   /* a hash of where the file lies, its size and its times */
    uint64_t contents; /* a hash of its bytes, or of its size and time if it is too large to read */
};

/* The status alone, of a regular file. Take it before reading, so that no change slips between. */
struct file_stamp file_stamp_begin(const char *path);
/* Completes it with the bytes that were then read, or with NULL if they were not. */
void file_stamp_finish(struct file_stamp *stamp, const char *path, const struct text *bytes);
/* Both at once. */
struct file_stamp file_stamp_of(const char *path);

/* Costs one stat while the file is left alone. One that was touched, or replaced by a copy, has not
 * changed, and the stamp then takes its new status. One that is gone has not changed either. */
bool file_has_changed(const char *path, struct file_stamp *stamp);

#endif
