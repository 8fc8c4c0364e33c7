#include "io/order/order_ranks.h"

#include "base/alloc.h"
#include "base/words.h"

#include <math.h>
#include <string.h>

/* Reads `digits` hexadecimal digits. Returns NULL if there are fewer. */
static const char *read_hex(const char *at, size_t digits, uint32_t *code)
{
    char copy[9] = "";
    if (strspn(at, "0123456789abcdefABCDEF") < digits)
        return NULL;
    *code = (uint32_t)strtoul(memcpy(copy, at, digits), NULL, 16);
    return at + digits;
}

static size_t hex_digits_after(char letter)
{
    if (letter == 'x')
        return 2;
    if (letter == 'u')
        return 4;
    return letter == 'U' ? 8 : 0;
}

/* Adds what the escape at `at` stands for, and returns what follows it, or NULL. */
static const char *add_escape(const char *at, struct text *word)
{
    static const char letters[] = "btnfr";
    const size_t digits = hex_digits_after(at[1]);
    if (!at[1] || at[1] & 0x80)
        return NULL;
    if (digits == 0) {
        const char *letter = strchr(letters, at[1]);
        text_add_bytes(word, letter ? &"\b\t\n\f\r"[letter - letters] : at + 1, 1);
        return at + 2;
    }
    uint32_t code = 0;
    uint32_t low = 0;
    at = read_hex(at + 2, digits, &code);
    if (at && code >> 10 == 0x36 && starts_with(at, "\\u") && read_hex(at + 2, 4, &low) &&
        low >> 10 == 0x37) {
        code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
        at += strlen("\\udc00");
    }
    if (!at || code == 0 || code > 0x10FFFF || code >> 11 == 0x1B)
        return NULL;
    text_add_code_point(word, code);
    return at;
}

static const char *read_string(const char *at, struct text *word)
{
    const char quote = *at++;
    while (at && *at != quote) {
        if (!*at || *at == '\n')
            return NULL;
        if (*at == '\\')
            at = add_escape(at, word);
        else
            text_add_bytes(word, at++, 1);
    }
    return at ? at + 1 : NULL;
}

/* Copies a key up to its colon. pprint may break a tuple into lines, where str has one space. */
static const char *read_spelled(const char *at, struct text *word)
{
    size_t depth = 0;
    for (char quote = '\0'; *at && (quote || depth > 0 || !strchr(":,}", *at));) {
        const size_t length = quote && *at == '\\' && at[1] ? 2 : 1;
        if (!quote && space_length(at) > 0) {
            text_add(word, " ");
            at = skip_spaces(at);
            continue;
        }
        if (quote ? *at == quote : *at == '\'' || *at == '"')
            quote = (char)(quote ? '\0' : *at);
        else if (!quote)
            depth += (size_t)(*at == '(') - (size_t)(*at == ')' && depth > 0);
        text_add_bytes(word, at, length);
        at += length;
    }
    return *text_trim(word) ? at : NULL;
}

/* A rank may stand in quotes, and NumPy prints its numbers as np.int64(3). */
static const char *read_rank(const char *at, struct text *rank)
{
    char closing = '\0';
    if (*at == '"' || *at == '\'') {
        closing = *at++;
    } else if (starts_with(at, "np.") && at[strcspn(at, "(,}")] == '(') {
        closing = ')';
        at = strchr(at, '(') + 1;
    }
    char *end;
    const double value = strtod(at, &end);
    text_set_bytes(rank, at, (size_t)(end - at));
    if (end == at || !isfinite(value) || (closing && *end != closing))
        return NULL;
    return end + (closing != '\0');
}

/* Reads `key: rank`, and sets the word to the key. Returns what follows, or NULL. */
static const char *read_pair(const char *at, struct text *word, struct text *rank)
{
    text_clear(word);
    at = *at == '\'' || *at == '"' ? read_string(at, word) : read_spelled(at, word);
    at = at ? skip_spaces(at) : "";
    at = *at == ':' ? read_rank(skip_spaces(at + 1), rank) : NULL;
    return at ? skip_spaces(at) : NULL;
}

bool order_ranks_find(struct reader *reader)
{
    struct text rank = {0};
    const bool found =
        *reader->at == '{' && (read_pair(skip_spaces(reader->at + 1), &reader->word, &rank) ||
                               reader_word_is_known(reader));
    text_free(&rank);
    return found;
}

bool order_ranks_read(struct reader *reader)
{
    struct sheet *sheet = &reader->names->sheet;
    struct text rank = {0};
    bool read = true;
    sheet_add_row(sheet, reader->line);
    sheet_add_cell(sheet, "task");
    sheet_add_cell(sheet, "rank");
    reader_move_to(reader, skip_spaces(reader->at + 1));
    while (read && *reader->at != '}') {
        const char *end = read_pair(reader->at, &reader->word, &rank);
        if (end && (*end == ',' || *end == '}')) {
            sheet_add_row(sheet, reader->line);
            sheet_add_cell(sheet, text_string(&reader->word));
            sheet_add_cell(sheet, text_trim(&rank));
            reader_move_to(reader, *end == ',' ? skip_spaces(end + 1) : end);
        } else if (!*(end ? end : reader->at)) {
            read = FAIL(reader->error,
                        "line %zu: the ranks end before their }; is the file cut short?",
                        reader->line);
        } else {
            read = FAIL(
                reader->error, "line %zu: expected a name, a colon, its rank and a comma, found %s",
                reader->line, excerpt_of(reader->at, min_size(strcspn(reader->at, "\n"), 60)).text);
        }
    }
    reader->at += read;
    text_free(&rank);
    return read;
}
