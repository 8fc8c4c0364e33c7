#ifndef CUTWALK_BASE_CHOICE_H
#define CUTWALK_BASE_CHOICE_H

#include "base/error.h"

#include <stddef.h>

/* The index of the name that was typed, in any letter case; or NONE, with a message that suggests
 * the nearest name and lists all. `what` is the kind of thing, such as "shape". */
size_t choice_find(const char *what, const char *typed, const char *(*name_of)(size_t index),
                   size_t count, struct error *error);

#endif
