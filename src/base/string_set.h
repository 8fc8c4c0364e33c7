/* Strings numbered from 0 in the order in which they were first added. A zeroed struct is an
 * empty set. */
#ifndef CUTWALK_BASE_STRING_SET_H
#define CUTWALK_BASE_STRING_SET_H

#include "base/text.h"

struct string_set {
    size_t count;
    struct text strings;
    size_t *string_at;
    size_t capacity;
    struct string_slot *slots; /* a hash table, at most half full */
    size_t slot_count;
};

/* The string's number, whether it is new or not. */
size_t string_set_add(struct string_set *set, const char *string);
/* The string's number, or NONE. */
size_t string_set_find(const struct string_set *set, const char *string);
const char *string_set_at(const struct string_set *set, size_t number);
void string_set_free(struct string_set *set);

#endif
