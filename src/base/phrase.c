#include "base/phrase.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

struct phrase phrase_of(const char *format, ...)
{
    struct phrase phrase = {""}; /* all of it, since a phrase may be sent to another process */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}

struct phrase phrase_of_ends(const char *name, size_t head, size_t tail)
{
    const char *end = name + strlen(name) - tail;
    while (head > 0 && (name[head] & 0xC0) == 0x80)
        head--;
    while ((*end & 0xC0) == 0x80)
        end++;
    return phrase_of("%.*s…%s", (int)head, name, end);
}
