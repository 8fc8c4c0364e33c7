/* Words that people typed. Letter case is that of ASCII, whatever the locale. */
#ifndef CUTWALK_BASE_WORDS_H
#define CUTWALK_BASE_WORDS_H

#include "base/text.h"

#include <stddef.h>

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline char lower_case(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool is_letter(char c)
{
    return lower_case(c) >= 'a' && lower_case(c) <= 'z';
}

/* These two ignore letter case. */
bool word_is(const char *word, const char *other);
/* The place of a word in a list that ends with NULL, or NONE. */
size_t word_among(const char *word, const char *const *list);

bool starts_with(const char *string, const char *prefix);
/* The length in bytes of the space that starts a string: 0 if there is none. Line ends count, and
 * so do the no-break and zero-width spaces that come with pasted text. */
size_t space_length(const char *string);
const char *skip_spaces(const char *string);
/* Cuts the spaces off the end of a text, and returns what follows those at its start. */
const char *text_trim(struct text *text);

/* A word made fit for a message: printable, and cut short if it is long. Returned by value, so
 * that a call can stand among the arguments of a printf. */
struct excerpt {
    char text[128];
};
struct excerpt excerpt(const char *string);
struct excerpt excerpt_of(const char *bytes, size_t count);

/* The search for what a mistyped word meant. Start one as {.typed = ...} and offer candidates. */
struct nearest {
    const char *typed;
    const char *best; /* NULL until a candidate is near enough to suggest */
    size_t distance;
};
void nearest_offer(struct nearest *nearest, const char *candidate);

/* The index of the name that was typed, in any letter case; or NONE, with a message that suggests
 * the nearest name and lists all. `what` is the kind of thing, such as "shape". */
size_t choice_find(const char *what, const char *typed, const char *(*name_of)(size_t index),
                   size_t count, struct error *error);

#endif
