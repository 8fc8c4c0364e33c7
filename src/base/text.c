#include "base/text.h"

#include "base/alloc.h"

#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

void text_add_bytes(struct text *text, const char *bytes, size_t count)
{
    RESERVE(text->data, text->capacity, text->length + count + 1);
    if (count > 0)
        memcpy(text->data + text->length, bytes, count);
    text->length += count;
    text->data[text->length] = '\0';
}

void text_add(struct text *text, const char *string)
{
    text_add_bytes(text, string, strlen(string));
}

void text_vprintf(struct text *text, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    RESERVE(text->data, text->capacity, text->length + 64);
    const size_t room = text->capacity - text->length;
    const int printed = vsnprintf(text->data + text->length, room, format, arguments);
    const size_t count = printed > 0 ? (size_t)printed : 0;
    if (count >= room) {
        RESERVE(text->data, text->capacity, text->length + count + 1);
        vsnprintf(text->data + text->length, count + 1, format, again);
    }
    va_end(again);
    text->length += count;
    text->data[text->length] = '\0';
}

void text_printf(struct text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

struct text text_of(const char *format, ...)
{
    struct text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    return text;
}

void text_set_bytes(struct text *text, const char *bytes, size_t count)
{
    text->length = 0;
    text_add_bytes(text, bytes, count);
}

void text_set(struct text *text, const char *string)
{
    text_set_bytes(text, string, strlen(string));
}

size_t utf8_decode(const char *string, uint32_t *code)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)string;
    *code = bytes[0];
    if (bytes[0] < 0x80)
        return 1;
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return 0;
    const size_t length = (size_t)2 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t value = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        value = value << 6 | (bytes[i] & 0x3FU);
    }
    if (value < least[length] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF))
        return 0;
    *code = value;
    return length;
}

void text_add_code_point(struct text *text, uint32_t code)
{
    static const uint32_t lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t length = (size_t)1 + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    char bytes[4];
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        bytes[i] = (char)(0x80 | (code & 0x3F));
    bytes[0] = (char)(lead[length] | code);
    text_add_bytes(text, bytes, length);
}

bool is_unprintable(uint32_t code)
{
    const bool reorders_line =
        (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || reorders_line;
}

void text_add_printable(struct text *text, const char *string)
{
    const char *clean = string;
    while (*string) {
        uint32_t code;
        const size_t length = utf8_decode(string, &code);
        if (length == 0 || is_unprintable(code)) {
            text_add_bytes(text, clean, (size_t)(string - clean));
            text_printf(text, code <= 0xFF ? "\\x%02x" : "\\u%04x", (unsigned)code);
            clean = string + max_size(length, 1);
        }
        string += max_size(length, 1);
    }
    text_add_bytes(text, clean, (size_t)(string - clean));
}

struct text text_printable(const char *string)
{
    struct text text = {0};
    text_add_printable(&text, string);
    return text;
}

const char *text_string(const struct text *text)
{
    return text->data ? text->data : "";
}

size_t text_count_lines(const struct text *text)
{
    size_t count = 0;
    for (const char *at = text_string(text); *at; at++)
        count += *at == '\n';
    return count;
}

void text_clear(struct text *text)
{
    text->length = 0;
    if (text->data)
        text->data[0] = '\0';
}

void text_free(struct text *text)
{
    free(text_take(text).data);
}

struct text text_take(struct text *text)
{
    const struct text taken = *text;
    *text = (struct text){0};
    return taken;
}

static locale_t unicode_locale;

static void find_unicode_locale(void)
{
    static const char *const names[] = {"C.UTF-8", "en_US.UTF-8", ""};
    for (size_t i = 0; i < COUNT_OF(names) && !unicode_locale; i++)
        unicode_locale = newlocale(LC_CTYPE_MASK, names[i], (locale_t)0);
}

static size_t character_width(uint32_t code)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_unicode_locale);
    const locale_t before = uselocale(unicode_locale);
    const int width = wcwidth((wchar_t)code);
    uselocale(before);
    if (width >= 0)
        return (size_t)width;
    /* The C library may be older than an emoji. */
    return code >= 0x1F300 && code <= 0x1FAFF ? 2 : 1;
}

size_t printed_width(const char *string)
{
    size_t width = 0;
    while (*string) {
        uint32_t code = (unsigned char)*string;
        string += code < 0x80 ? 1 : max_size(utf8_decode(string, &code), 1);
        width += code < 0x80 ? 1 : character_width(code);
    }
    return width;
}

const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}
