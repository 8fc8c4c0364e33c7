#include "base/phrase.h"

#include <stdarg.h>
#include <stdio.h>

struct phrase phrase_of(const char *format, ...)
{
    struct phrase phrase = {""}; /* all of it, since a phrase may be sent to another process */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}
