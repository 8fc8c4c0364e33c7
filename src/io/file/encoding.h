/* Text as editors and systems save it, brought to one form. cgraph needs this: it fails on UTF-16
 * and byte-order marks, takes no lone CR for the end of a comment, and drops a line with a NUL. */
#ifndef CUTWALK_IO_FILE_ENCODING_H
#define CUTWALK_IO_FILE_ENCODING_H

#include "base/text.h"

/* Adds `bytes` to `text` as valid UTF-8 with LF line ends, no byte-order mark and no NUL. Takes
 * UTF-8, UTF-16 and UTF-32, with or without a mark; other bytes are read as Latin-1 (in its
 * Windows form), with a line in `notices`. Refuses compressed and binary files. O(length). */
bool encoding_normalise(const char *bytes, size_t length, struct text *text, struct text *notices,
                        struct error *error);

/* Puts `text` in place of the normalised text from `first` up to `end`. */
struct splice {
    size_t first;
    size_t end;
    char *text;
};

/* Replaces `changed` with bytes that normalise, with splices that are sorted and apart. All other
 * bytes stay, and the new text takes the file's encoding and line ends. `latin1` says that a file
 * of mere ASCII is meant as Latin-1. O(length). */
void encoding_splice(const struct text *bytes, const struct splice *splices, size_t count,
                     bool latin1, struct text *changed);

/* Replaces `text` with the UTF-8 that, read as Latin-1, gave a garbled string. */
void encoding_undo_latin1(const char *garbled, struct text *text);

/* The number, from 1, of the line of `text` that holds `at`. */
size_t line_number(const char *text, const char *at);

#endif
