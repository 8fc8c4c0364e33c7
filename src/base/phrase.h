/* A few words, returned by value so that a call can stand among the arguments of another. */
#ifndef CUTWALK_BASE_PHRASE_H
#define CUTWALK_BASE_PHRASE_H

#include "base/error.h"

#include <stddef.h>

struct phrase {
    char text[280];
};

/* What does not fit is left out. */
TAKES_FORMAT(1) struct phrase phrase_of(const char *format, ...);

/* The first `head` and the last `tail` bytes of a longer name, less any character that they hold
 * only a part of, with an ellipsis between them. */
struct phrase phrase_of_ends(const char *name, size_t head, size_t tail);

#endif
