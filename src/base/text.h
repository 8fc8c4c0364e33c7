/* A growing string. A zeroed struct is an empty one. */
#ifndef CUTWALK_BASE_TEXT_H
#define CUTWALK_BASE_TEXT_H

#include "base/error.h"

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

struct text {
    char *data;
    size_t length;
    size_t capacity;
};

void text_add_bytes(struct text *text, const char *bytes, size_t count);
void text_add(struct text *text, const char *string);
TAKES_FORMAT(2) void text_printf(struct text *text, const char *format, ...);
/* A new text, which the caller frees. */
TAKES_FORMAT(1) struct text text_of(const char *format, ...);
/* These replace the contents. */
void text_set_bytes(struct text *text, const char *bytes, size_t count);
void text_set(struct text *text, const char *string);
__attribute__((format(printf, 2, 0))) void text_vprintf(struct text *text, const char *format,
                                                        va_list arguments);
/* Adds a string so that it is safe on a terminal: control characters, characters that reorder a
 * line and bytes that are not UTF-8 become escapes such as \x1b. */
void text_add_printable(struct text *text, const char *string);
/* A new text that holds the printable form of a string. */
struct text text_printable(const char *string);
/* Whether a character is one of those that are escaped. */
bool is_unprintable(uint32_t code);
void text_add_code_point(struct text *text, uint32_t code);

/* The contents; never NULL. */
const char *text_string(const struct text *text);
/* Only a line that ends in a newline counts. */
size_t text_count_lines(const struct text *text);
void text_clear(struct text *text);
void text_free(struct text *text);
/* Returns the text, which the caller then owns, and leaves an empty one. */
struct text text_take(struct text *text);

/* Reads the character that starts a string and returns its length in bytes: 0 if it is not valid
 * UTF-8. */
size_t utf8_decode(const char *string, uint32_t *code);

/* The columns that printable text takes on a terminal, whatever the locale of the program. */
size_t printed_width(const char *string);

/* "" for one and "s" for any other count. */
const char *plural(size_t count);

#endif
