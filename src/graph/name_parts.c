#include "graph/name_parts.h"

#include "base/alloc.h"
#include "base/words.h"

#include <string.h>

static bool is_wordy(char c)
{
    return is_letter(c) || (c & 0x80);
}

static bool is_hex(char c)
{
    return is_digit(c) || (lower_case(c) >= 'a' && lower_case(c) <= 'f');
}

static size_t count_digits(const char *at)
{
    size_t count = 0;
    while (is_digit(at[count]))
        count++;
    return count;
}

static size_t uuid_length(const char *at)
{
    static const char form[] = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
    for (size_t i = 0; form[i]; i++)
        if (form[i] == '-' ? at[i] != '-' : !is_hex(at[i]))
            return 0;
    return sizeof form - 1;
}

/* The length of the hash that starts here, or 0: a long run of hexadecimal digits, or letters and
 * digits that take turns more often than in any word. */
static size_t hash_length(const char *at)
{
    size_t length = at[0] == '0' && at[1] == 'x' ? 2 : 0;
    size_t digits = 0;
    size_t turns = 0;
    bool hex = true;
    for (; is_digit(at[length]) || is_letter(at[length]); length++) {
        hex &= is_hex(at[length]);
        digits += is_digit(at[length]);
        turns += length > 0 && is_digit(at[length]) != is_digit(at[length - 1]);
    }
    if (length == 8 && uuid_length(at) > 0)
        return uuid_length(at);
    /* Nextflow and git put a slash after the first two digits. */
    if (hex && length == 2 && at[2] == '/' && strspn(at + 3, "0123456789abcdef") >= 20)
        return 3 + strspn(at + 3, "0123456789abcdef");
    if (hex && (length >= 20 || (length >= 8 && digits < length && turns >= 2)))
        return length;
    return length >= 16 && 3 * turns >= length ? length : 0;
}

static size_t word_length(const char *at)
{
    size_t length = 0;
    while (is_wordy(at[length]) ||
           (at[length] >= '1' && at[length] <= '3' && lower_case(at[length + 1]) == 'd' &&
            (at[length + 2] < 'a' || at[length + 2] > 'z') && !is_digit(at[length + 2])))
        length++;
    return length;
}

/* The length of a file's ending that has a digit in it, which is then no index; or 0. */
static size_t ending_length(const char *at)
{
    static const char *const endings[] = {"h5",  "h5ad",  "hdf4", "hdf5", "he5",    "nc3",
                                          "nc4", "grib2", "grb2", "bz2",  "lz4",    "mp3",
                                          "mp4", "m4a",   "jp2",  "gff3", "sqlite3"};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        const size_t length = strlen(endings[i]);
        if (starts_with(at, endings[i]) && !is_wordy(at[length]) && !is_digit(at[length]))
            return length;
    }
    return 0;
}

static size_t tuple_number_length(const char *at)
{
    const size_t sign = *at == '-';
    const size_t length = sign + count_digits(at + sign);
    if (length == sign)
        return 0;
    const size_t decimals = at[length] == '.' ? count_digits(at + length + 1) : 0;
    return length + (decimals > 0) + decimals;
}

struct name_part name_part_at(const char *name, const char *at)
{
    if (!*at)
        return (struct name_part){NAME_END, at, 0};
    const char before = *(at > name ? at - 1 : "");
    const bool apart = !is_wordy(before) && !is_digit(before);
    const size_t hash = apart ? hash_length(at) : 0;
    if (hash > 0)
        return (struct name_part){NAME_HASH, at, hash};
    if (apart && before && at[0] == 'I' && at[1] == 'D' && is_digit(at[2]))
        return (struct name_part){NAME_NUMBER, at, 2 + count_digits(at + 2)};
    if (before == '.' && ending_length(at) > 0)
        return (struct name_part){NAME_WORD, at, ending_length(at)};
    if (is_wordy(*at))
        return (struct name_part){NAME_WORD, at, word_length(at)};
    if ((before == ' ' || before == ',' || before == '(') && tuple_number_length(at) > 0)
        return (struct name_part){NAME_NUMBER, at, tuple_number_length(at)};
    if (is_digit(*at))
        return (struct name_part){apart ? NAME_NUMBER : NAME_NUMBERED, at, count_digits(at)};
    return (struct name_part){NAME_MARK, at, 1};
}

struct name_part name_part_value(struct name_part number)
{
    while (number.length > 1 &&
           (is_letter(*number.text) || (*number.text == '0' && is_digit(number.text[1])))) {
        number.text++;
        number.length--;
    }
    return number;
}

size_t name_head_length(const char *name)
{
    const size_t length = strlen(name);
    const char *open = strstr(name, " (");
    if (length > 0 && name[length - 1] == ']')
        open = strstr(name, " [");
    const bool closed = length > 0 && strchr(")]", name[length - 1]);
    return closed && open && open > name && !strchr("([", *name) ? (size_t)(open - name) : length;
}

static bool ends_in(const struct text *text, const char *marks)
{
    return text->length > 0 && strchr(marks, text->data[text->length - 1]);
}

static void add_mark(struct text *stem, char mark, bool after_number)
{
    if (strchr("([{, ", mark)) {
        if (stem->length > 0 && !ends_in(stem, " "))
            text_add(stem, " ");
    } else if (!strchr("'\")]}", mark) && (stem->length > 0 || (mark == '_' && !after_number))) {
        text_add_bytes(stem, &mark, 1);
    }
}

void name_stem(const char *name, char placeholder, struct text *stem)
{
    text_clear(stem);
    bool after_number = false;
    FOR_EACH_PART (part, name) {
        if (part.sort == NAME_WORD)
            text_add_bytes(stem, part.text, part.length);
        else if (part.sort == NAME_MARK)
            add_mark(stem, *part.text, after_number);
        else if (part.sort == NAME_NUMBERED && placeholder)
            text_add_bytes(stem, &placeholder, 1);
        else if (part.sort != NAME_NUMBERED && ends_in(stem, "_-./:#=@ "))
            stem->length--; /* the mark that set it apart goes with it */
        after_number = part.sort != NAME_WORD && part.sort != NAME_MARK;
    }
    while (ends_in(stem, "-./:#=@ "))
        stem->length--;
    text_add(stem, "");
}
