#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void error_set(struct error *error, const char *format, ...)
{
    if (!error)
        return;
    /* Through a copy, so that a caller can wrap the message that is there already. */
    struct error fresh;
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    if (length >= (int)sizeof fresh.message) {
        size_t end = sizeof fresh.message - sizeof "...";
        while (end > 0 && ((unsigned char)fresh.message[end] & 0xC0) == 0x80)
            end--;
        memcpy(fresh.message + end, "...", sizeof "...");
    }
    *error = fresh;
}
