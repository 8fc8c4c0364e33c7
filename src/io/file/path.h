/* The parts of a file's path. What they return points into the path, or is a constant. */
#ifndef CUTWALK_IO_FILE_PATH_H
#define CUTWALK_IO_FILE_PATH_H

#include <stdbool.h>
#include <sys/types.h>

/* What follows the last slash. */
const char *path_base(const char *path);
/* What to call a file on screen and in a figure: its base, or "standard input" for "-". */
const char *path_title(const char *path);
/* `extension` includes its dot. Letter case is ignored. */
bool path_ends_in(const char *path, const char *extension);
/* Makes a folder and those above it. A failure, also for one that exists, sets errno. */
bool path_make_folders(const char *path, mode_t mode);

/* Whether two paths name one regular file, or would once it is made. */
bool path_is_same(const char *path, const char *other);

/* Whether a path names a pipe or a socket, whose contents can be read only once. */
bool path_is_pipe(const char *path);

#endif
