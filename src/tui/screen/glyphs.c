#include "tui/screen/glyphs.h"

#include "base/alloc.h"
#include "base/text.h"

#include <langinfo.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

bool glyphs_are_unicode(void)
{
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

struct glyph_escape glyph_escape(uint32_t code)
{
    struct glyph_escape escape = {""};
    if (code >= 0xA0 && !glyphs_are_unicode() && glyph_in_ascii(code) == code)
        snprintf(escape.text, sizeof escape.text, code > 0xFFFF ? "\\U%08x" : "\\u%04x",
                 (unsigned)code);
    return escape;
}

int glyph_width(uint32_t code)
{
    if (code < 0xA0)
        return code >= 0x20 && code < 0x7F ? 1 : -1;
    if (!glyphs_are_unicode())
        return (int)max_size(strlen(glyph_escape(code).text), 1);
    /* A character that is newer than the C library is taken to be narrow. */
    const int width = wcwidth((wchar_t)code);
    return width < 0 ? 1 : width;
}

uint32_t glyph_next(const char **text)
{
    uint32_t code;
    const size_t length = utf8_decode(*text, &code);
    *text += max_size(length, 1);
    return length > 0 && glyph_width(code) >= 0 ? code : '?';
}

int text_width(const char *text)
{
    int width = 0;
    while (*text)
        width += glyph_width(glyph_next(&text));
    return width;
}

uint32_t glyph_in_ascii(uint32_t code)
{
    static const struct {
        char stand_in;
        const uint_least32_t *marks;
    } table[] = {
        {'+', U"✓┌┐└┘├┤┬┴┼"}, {'>', U"▶→›»"},   {'<', U"◀←‹«"}, {'^', U"▲↑"},   {'v', U"▼↓"},
        {'x', U"╳×"},         {'o', U"○◇"},     {'*', U"●★"},   {'-', U"─╌−–"}, {'=', U"━═≡"},
        {'|', U"│┃╏"},        {'#', U"█▇▆▅▄■"}, {'_', U"▃▂▁"},  {'%', U"▓"},    {':', U"▒┊╎"},
        {'.', U"░·┄"},        {'~', U"…≈"},     {'/', U"╱▞"},   {'$', U"║"},    {'@', U"◆"},
        {'\\', U"╲"},
    };
    for (size_t i = 0; code >= 0x80 && i < COUNT_OF(table); i++)
        for (const uint_least32_t *mark = table[i].marks; *mark; mark++)
            if (*mark == code)
                return (uint32_t)table[i].stand_in;
    return code;
}

uint32_t glyph_of_lines(const uint8_t arms[4], bool joined, bool ascii)
{
    /* By the weights up and down, then 3 x left + right. */
    static const uint_least32_t *const boxes[3][3] = {
        {U" ─━──━━━━", U"│┌┍┐┬┮┑┭┯", U"┃┎┏┒┰┲┓┱┳"},
        {U"│└┕┘┴┶┙┵┷", U"│├┝┤┼┾┥┽┿", U"┃┟┢┧╁╆┪╅╈"},
        {U"┃┖┗┚┸┺┛┹┻", U"┃┞┡┦╀╄┩╃╇", U"┃┠┣┨╂╊┫╉╋"},
    };
    /* At a crossing the upright is whole, so that in ASCII too its ends show as joined. */
    const uint8_t up = arms[0], down = arms[1];
    const bool crossed = !joined && up && down;
    const uint8_t left = crossed ? 0 : arms[2], right = crossed ? 0 : arms[3];
    if (!ascii)
        return boxes[up][down][3 * left + right];
    if (up || down)
        return left || right ? '+' : '|';
    return left > 1 || right > 1 ? '=' : '-';
}
