/* A few words, returned by value so that a call can stand among the arguments of another. */
#ifndef CUTWALK_BASE_PHRASE_H
#define CUTWALK_BASE_PHRASE_H

#include "base/error.h"

struct phrase {
    char text[280];
};

/* What does not fit is left out. */
TAKES_FORMAT(1) struct phrase phrase_of(const char *format, ...);

#endif
