#include "base/words.h"

#include "base/alloc.h"

#include <stdio.h>
#include <string.h>

bool word_is(const char *word, const char *other)
{
    for (; *word && lower_case(*word) == lower_case(*other); word++)
        other++;
    return *word == *other;
}

size_t word_among(const char *word, const char *const *list)
{
    for (size_t i = 0; list[i]; i++)
        if (word_is(word, list[i]))
            return i;
    return NONE;
}

bool starts_with(const char *string, const char *prefix)
{
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

size_t space_length(const char *string)
{
    if ((unsigned char)*string < 0x80)
        return *string == ' ' || (*string >= '\t' && *string <= '\r');
    uint32_t code;
    const size_t length = utf8_decode(string, &code);
    const bool space = code == 0xA0 || (code >= 0x2000 && code <= 0x200B) || code == 0x202F ||
                       code == 0x3000 || code == 0xFEFF;
    return space ? length : 0;
}

const char *skip_spaces(const char *string)
{
    for (size_t length; (length = space_length(string)) > 0;)
        string += length;
    return string;
}

const char *text_trim(struct text *text)
{
    size_t end = 0;
    for (size_t at = 0; at < text->length; at += max_size(space_length(text->data + at), 1))
        if (space_length(text->data + at) == 0)
            end = at + 1;
    text->length = end;
    text_add(text, "");
    return skip_spaces(text->data);
}

static size_t character_start(const char *bytes, size_t at)
{
    while (at > 0 && ((unsigned char)bytes[at] & 0xC0) == 0x80)
        at--;
    return at;
}

struct excerpt excerpt_of(const char *bytes, size_t count)
{
    const size_t most = 100;
    struct text start = {0};
    text_add_bytes(&start, bytes, min_size(count, most + 8));
    struct text printable = text_printable(start.data);
    const bool cut = printable.length > most;
    const size_t kept = cut ? character_start(printable.data, most) : printable.length;
    struct excerpt result;
    snprintf(result.text, sizeof result.text, "%.*s%s", (int)kept, text_string(&printable),
             cut ? "..." : "");
    text_free(&start);
    text_free(&printable);
    return result;
}

struct excerpt excerpt(const char *string)
{
    return excerpt_of(string, strlen(string));
}

enum {
    LONGEST_COMPARED = 64
};

/* Insertions, deletions, replacements and swaps of neighbours, whatever the letter case. Above
 * `limit` the result is only known to be above it. */
static size_t edit_distance(const char *a, const char *b, size_t limit)
{
    for (; *a && lower_case(*a) == lower_case(*b); a++)
        b++;
    size_t rows = strlen(a);
    size_t columns = strlen(b);
    for (; rows > 0 && columns > 0 && lower_case(a[rows - 1]) == lower_case(b[columns - 1]); rows--)
        columns--;
    if (rows > columns + limit || columns > rows + limit || columns > LONGEST_COMPARED)
        return limit + 1;

    size_t table[3][LONGEST_COMPARED + 1] = {{0}};
    for (size_t j = 0; j <= columns; j++)
        table[0][j] = j;
    for (size_t i = 1; i <= rows; i++) {
        size_t *row = table[i % 3];
        const size_t *above = table[(i + 2) % 3];
        size_t least = row[0] = i;
        for (size_t j = 1; j <= columns; j++) {
            const bool differ = lower_case(a[i - 1]) != lower_case(b[j - 1]);
            row[j] = min_size(min_size(row[j - 1], above[j]) + 1, above[j - 1] + differ);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = min_size(row[j], table[(i + 1) % 3][j - 2] + 1);
            least = min_size(least, row[j]);
        }
        if (least > limit)
            return least;
    }
    return table[rows % 3][columns];
}

void nearest_offer(struct nearest *nearest, const char *candidate)
{
    if (nearest->best && nearest->distance == 0)
        return;
    const size_t length = strlen(nearest->typed);
    const size_t limit = nearest->best ? nearest->distance - 1 : min_size(1 + length / 4, 8);
    size_t distance = edit_distance(nearest->typed, candidate, limit);
    if (length >= 3 && starts_with(candidate, nearest->typed))
        distance = min_size(distance, 1);
    if (distance <= limit) {
        nearest->best = candidate;
        nearest->distance = distance;
    }
}

size_t choice_find(const char *what, const char *typed, const char *(*name_of)(size_t index),
                   size_t count, struct error *error)
{
    for (size_t i = 0; i < count; i++)
        if (word_is(typed, name_of(i)))
            return i;
    struct nearest nearest = {.typed = typed};
    struct text names = {0};
    for (size_t i = 0; i < count; i++) {
        nearest_offer(&nearest, name_of(i));
        text_printf(&names, "%s%s", i > 0 ? ", " : "", name_of(i));
    }
    if (nearest.best)
        error_set(error, "unknown %s %s; did you mean %s? There are %s", what, excerpt(typed).text,
                  nearest.best, text_string(&names));
    else
        error_set(error, "unknown %s %s; there are %s", what, excerpt(typed).text,
                  text_string(&names));
    text_free(&names);
    return NONE;
}
