#include "io/load/formats.h"

#include "io/dot/dot_read.h"
#include "io/wfformat/wfformat_read.h"

/* The first that recognises a file reads it. DOT takes all others, and says what is wrong. */
static const struct graph_format *const formats[] = {
    &format_wfformat,
    &format_dot,
};

const char *const graph_endings[] = {".dot", ".gv", ".json", NULL};

const struct graph_format *graph_format_of(const char *bytes, size_t length)
{
    size_t i = 0;
    while (formats[i] != &format_dot && !formats[i]->recognises(bytes, length))
        i++;
    return formats[i];
}
