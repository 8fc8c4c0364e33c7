#include "base/choice.h"

#include "base/alloc.h"
#include "base/text.h"
#include "base/words.h"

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
