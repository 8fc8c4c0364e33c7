/* The graphs that come with the program, and the graphs in any folder. */
#ifndef CUTWALK_IO_FILE_SAMPLES_H
#define CUTWALK_IO_FILE_SAMPLES_H

#include "base/text.h"

#define FIRST_SAMPLE "three-chains.dot"

/* Notes how the program was called, for systems that have no /proc to say where it is. */
void installed_note_program(const char *called);
/* Adds the first of the `places` (which NULL ends) that holds `file`, with links followed. A
 * relative place starts at the program's own folder. False if there is none. */
bool installed_folder(struct text *folder, const char *const *places, const char *file);
/* Adds the folder of the samples: $CUTWALK_SAMPLES, one beside the program (installed or freshly
 * built), or the configured one. False if none exists. */
bool samples_folder(struct text *folder);

struct listing {
    char **names; /* in byte order; those of folders end in '/' */
    size_t count;
};

/* The folders and the files with one of the `endings` (which NULL ends), hidden ones left out. */
struct listing listing_read(const char *folder, const char *const *endings);
void listing_free(struct listing *listing);

/* Adds the first few thousand bytes of a regular file; nothing for any other path. */
void file_start(const char *path, struct text *start);
/* Adds the words of the comment that is a file's first line, or the "description" of its JSON. */
void file_description(const char *path, struct text *description);
/* Adds a path as a shell would read it: "~/" is the home folder. */
void path_expand(struct text *path, const char *typed);

#endif
