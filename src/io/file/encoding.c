#include "io/file/encoding.h"

#include "base/alloc.h"

#include <string.h>

struct encoding {
    size_t width; /* of a code unit, in bytes */
    bool big_endian;
    size_t mark; /* the length of the byte-order mark */
};

static bool begins(const char *bytes, size_t length, const char *magic, size_t magic_length)
{
    return length >= magic_length && memcmp(bytes, magic, magic_length) == 0;
}

static uint32_t unit_at(const char *bytes, struct encoding encoding)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.width; i++)
        unit = unit << 8 | (unsigned char)bytes[encoding.big_endian ? i : encoding.width - 1 - i];
    return unit;
}

/* Graphs and orders are largely ASCII, which leaves zero bytes in every wide unit. */
static bool looks_like(const char *bytes, size_t length, struct encoding encoding)
{
    const size_t units = min_size(length / encoding.width, 256);
    size_t ascii = 0;
    for (size_t i = 0; i < units; i++) {
        const uint32_t unit = unit_at(bytes + i * encoding.width, encoding);
        if (unit == 0)
            return false;
        ascii += unit < 0x80;
    }
    return 4 * ascii > units + 2;
}

static struct encoding detect(const char *bytes, size_t length)
{
    static const struct encoding wide[] = {
        {4, false, 0}, {4, true, 0}, {2, false, 0}, {2, true, 0}};
    for (size_t i = 0; i < COUNT_OF(wide); i++)
        if (length >= wide[i].width && unit_at(bytes, wide[i]) == 0xFEFF)
            return (struct encoding){wide[i].width, wide[i].big_endian, wide[i].width};
    for (size_t i = 0; i < COUNT_OF(wide); i++)
        if (looks_like(bytes, length, wide[i]))
            return wide[i];
    return (struct encoding){1, false, begins(bytes, length, "\xEF\xBB\xBF", 3) ? 3 : 0};
}

static bool add_wide(const char *bytes, size_t length, struct encoding encoding, struct text *text,
                     struct error *error)
{
    const size_t width = encoding.width;
    size_t at = 0;
    for (; at + width <= length; at += width) {
        uint32_t code = unit_at(bytes + at, encoding);
        if (width == 2 && code >> 10 == 0x36 && at + 4 <= length &&
            unit_at(bytes + at + 2, encoding) >> 10 == 0x37) {
            at += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unit_at(bytes + at, encoding) & 0x3FF));
        }
        if (code > 0x10FFFF || code >> 11 == 0x1B)
            break;
        text_add_code_point(text, code);
    }
    /* A shell that adds a line end to wide text adds it as one byte. */
    if (at == length || (at + 1 == length && bytes[at] == '\n'))
        return true;
    return FAIL(error, "the UTF-%zu text is damaged at byte %zu: save the file again as UTF-8",
                8 * width, encoding.mark + at);
}

/* What a text holds beyond ASCII. */
struct byte_census {
    size_t stray;    /* bytes that are not UTF-8 */
    size_t first;    /* the place of the first of them */
    size_t valid;    /* characters in UTF-8 */
    bool convincing; /* one of them is no accident */
};

/* Latin-1 can be valid UTF-8 by accident: a capital such as É, or ß, and then a sign such as ». */
static bool may_be_accident(uint32_t code)
{
    return (code >= 0x180 && code < 0x380) || (code >= 0x700 && code < 0x800);
}

static struct byte_census count_characters(const struct text *text)
{
    struct byte_census census = {.first = NONE};
    for (size_t at = 0; at < text->length; at++) {
        uint32_t code;
        if ((unsigned char)text->data[at] < 0x80)
            continue;
        const size_t length = utf8_decode(text->data + at, &code);
        if (length == 0) {
            census.stray++;
            census.first = min_size(census.first, at);
        } else {
            census.valid++;
            census.convincing |= !may_be_accident(code);
            at += length - 1;
        }
    }
    return census;
}

/* Windows puts printable characters where Latin-1 has controls that no text uses. */
static const uint16_t windows[32] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};

/* With `keep_utf8`, only the bytes that are not UTF-8 are converted. */
static void convert_latin1(struct text *text, bool keep_utf8)
{
    struct text converted = {0};
    text_add(&converted, "");
    for (size_t at = 0; at < text->length; at++) {
        const unsigned char byte = (unsigned char)text->data[at];
        uint32_t code;
        const size_t length = keep_utf8 ? utf8_decode(text->data + at, &code) : 0;
        if (length == 0)
            code = byte >> 5 == 4 ? windows[byte & 31] : byte;
        text_add_code_point(&converted, code);
        at += max_size(length, 1) - 1;
    }
    text_free(text);
    *text = converted;
}

static bool is_mixed(struct byte_census census)
{
    return census.convincing || census.valid >= census.stray;
}

static void mend_stray_bytes(struct text *text, struct text *notices)
{
    const struct byte_census census = count_characters(text);
    if (census.stray == 0)
        return;
    const bool mixed = is_mixed(census);
    if (mixed)
        text_printf(notices, "%zu byte%s not UTF-8, from line %zu: only %s read as Latin-1\n",
                    census.stray, census.stray == 1 ? " is" : "s are",
                    line_number(text->data, text->data + census.first),
                    census.stray == 1 ? "that is" : "those are");
    else
        text_add(notices, "the text is not UTF-8: read as Latin-1\n");
    convert_latin1(text, mixed);
}

static void unify_line_ends(struct text *text)
{
    if (!memchr(text->data, '\r', text->length))
        return;
    size_t kept = 0;
    for (size_t at = 0; at < text->length; at++) {
        const char byte = text->data[at];
        if (byte != '\r' || text->data[at + 1] != '\n')
            text->data[kept++] = (char)(byte == '\r' ? '\n' : byte);
    }
    text->length = kept;
}

/* Padding with NULs, and the end-of-file mark of DOS. */
static void trim_padding(struct text *text)
{
    while (text->length > 0 &&
           (text->data[text->length - 1] == '\0' || text->data[text->length - 1] == '\x1A'))
        text->length--;
    text->data[text->length] = '\0';
}

static const char *packed_format(const char *bytes, size_t length)
{
    static const char *const formats[][2] = {{"\x1F\x8B", "gzip"},
                                             {"PK\x03\x04", "zip"},
                                             {"\xFD\x37zXZ", "xz"},
                                             {"\x28\xB5\x2F\xFD", "zstd"},
                                             {"BZh91AY", "bzip2"}};
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (begins(bytes, length, formats[i][0], strlen(formats[i][0])))
            return formats[i][1];
    return NULL;
}

bool encoding_normalise(const char *bytes, size_t length, struct text *text, struct text *notices,
                        struct error *error)
{
    const char *packed = packed_format(bytes, length);
    if (packed)
        return FAIL(error, "the file is compressed with %s: unpack it first", packed);
    const struct encoding encoding = detect(bytes, length);
    bytes += encoding.mark;
    length -= encoding.mark;
    text_add_bytes(text, bytes, encoding.width == 1 ? length : 0);
    if (encoding.width > 1 && !add_wide(bytes, length, encoding, text, error))
        return false;
    unify_line_ends(text);
    trim_padding(text);
    const char *nul = memchr(text->data, '\0', text->length);
    if (nul)
        return FAIL(error,
                    "line %zu holds a NUL byte, so this is not text: remove it, or name "
                    "another file",
                    line_number(text->data, nul));
    mend_stray_bytes(text, notices);
    return true;
}

/* A place in a file's bytes, and the same place in their normalised text. */
struct cursor {
    const struct text *bytes;
    struct encoding encoding;
    bool latin1; /* every byte is a character */
    size_t at;
    size_t normalised;
};

static uint32_t unit_ahead(const struct cursor *cursor, size_t units)
{
    const size_t at = cursor->at + units * cursor->encoding.width;
    return at + cursor->encoding.width <= cursor->bytes->length
               ? unit_at(cursor->bytes->data + at, cursor->encoding)
               : 0;
}

static void move_cursor(struct cursor *cursor, size_t normalised)
{
    const size_t width = cursor->encoding.width;
    while (cursor->normalised < normalised && cursor->at < cursor->bytes->length) {
        uint32_t code = unit_ahead(cursor, 0);
        size_t units = code == '\r' && unit_ahead(cursor, 1) == '\n' ? 2 : 1;
        if (width == 2 && code >> 10 == 0x36) {
            code = 0x10000;
            units = 2;
        } else if (width == 1 && code >= 0x80) {
            const uint32_t byte = code;
            units = cursor->latin1 ? 0 : utf8_decode(cursor->bytes->data + cursor->at, &code);
            if (units == 0)
                code = byte >> 5 == 4 ? windows[byte & 31] : byte;
        }
        cursor->at = min_size(cursor->at + max_size(units, 1) * width, cursor->bytes->length);
        cursor->normalised += 1 + (size_t)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    }
}

static void add_unit(struct text *bytes, uint32_t unit, struct encoding encoding)
{
    for (size_t i = 0; i < encoding.width; i++) {
        const size_t place = encoding.big_endian ? encoding.width - 1 - i : i;
        text_add_bytes(bytes, &(char){(char)(unit >> 8 * place & 0xFF)}, 1);
    }
}

/* What Latin-1 lacks goes into it as UTF-8, which is then read as such. */
static void add_encoded(const struct cursor *cursor, const char *text, const char *line_end,
                        struct text *bytes)
{
    const struct encoding encoding = cursor->encoding;
    for (uint32_t code = 0; *text;) {
        text += max_size(utf8_decode(text, &code), 1);
        for (uint32_t i = 0; encoding.width == 1 && cursor->latin1 && i < COUNT_OF(windows); i++)
            code = windows[i] == code && code > 0xFF ? 0x80 + i : code;
        if (code == '\n') {
            for (const char *unit = line_end; *unit; unit++)
                add_unit(bytes, (uint32_t)*unit, encoding);
        } else if (encoding.width == 2 && code >= 0x10000) {
            add_unit(bytes, 0xD800 + ((code - 0x10000) >> 10), encoding);
            add_unit(bytes, 0xDC00 + (code & 0x3FF), encoding);
        } else if (encoding.width > 1 || (cursor->latin1 && code <= 0xFF)) {
            add_unit(bytes, code, encoding);
        } else {
            text_add_code_point(bytes, code);
        }
    }
}

static const char *first_line_end(struct cursor cursor)
{
    for (; cursor.at < cursor.bytes->length && unit_ahead(&cursor, 0) != '\n';
         cursor.at += cursor.encoding.width)
        if (unit_ahead(&cursor, 0) == '\r')
            return unit_ahead(&cursor, 1) == '\n' ? "\r\n" : "\r";
    return "\n";
}

void encoding_splice(const struct text *bytes, const struct splice *splices, size_t count,
                     bool latin1, struct text *changed)
{
    struct cursor cursor = {.bytes = bytes, .encoding = detect(bytes->data, bytes->length)};
    cursor.at = cursor.encoding.mark;
    const struct byte_census census =
        count_characters(&(struct text){bytes->data + cursor.at, bytes->length - cursor.at, 0});
    cursor.latin1 = census.stray > 0 ? !is_mixed(census) : latin1 && census.valid == 0;
    const char *line_end = first_line_end(cursor);
    size_t copied = 0;
    text_clear(changed);
    for (const struct splice *splice = splices; splice < splices + count; splice++) {
        move_cursor(&cursor, splice->first);
        text_add_bytes(changed, bytes->data + copied, cursor.at - copied);
        add_encoded(&cursor, splice->text, line_end, changed);
        move_cursor(&cursor, splice->end);
        copied = cursor.at;
    }
    text_add_bytes(changed, bytes->data + copied, bytes->length - copied);
}

void encoding_undo_latin1(const char *garbled, struct text *text)
{
    text_set(text, "");
    while (*garbled) {
        uint32_t code;
        const size_t length = max_size(utf8_decode(garbled, &code), 1);
        for (uint32_t i = 0; code > 0xFF && i < COUNT_OF(windows); i++)
            code = windows[i] == code ? 0x80 + i : code;
        text_add_bytes(text, code > 0xFF ? garbled : &(char){(char)code}, code > 0xFF ? length : 1);
        garbled += length;
    }
    convert_latin1(text, true);
}

size_t line_number(const char *text, const char *at)
{
    size_t line = 1;
    for (; text < at; text++)
        line += *text == '\n';
    return line;
}
