/* A line of a DOT file that says how to read it, so that a saved file needs no options:
 *     // cutwalk: --direction reverse --time-attr cost --size-attr mem --model wla */
#ifndef CUTWALK_IO_DOT_DOT_FLAGS_H
#define CUTWALK_IO_DOT_DOT_FLAGS_H

#include "io/file/graph_format.h"

struct dot_flags {
    const char *line; /* in the text, or NULL */
    size_t length;    /* with its line end */
    bool understood;  /* if not, it has no effect */
    bool has_model;
    enum model model;
    struct text attributes[2]; /* for the time and the size */
};

/* Fills in those of the options that are not set. They then point into `flags`. */
void dot_flags_read(struct dot_flags *flags, const char *text, struct load_options *options);
void dot_flags_free(struct dot_flags *flags);
/* Adds the line, unless it would say nothing. `model` may be NULL. Returns whether it did. */
bool dot_flags_write(struct text *text, const struct load_options *options,
                     const enum model *model);

#endif
