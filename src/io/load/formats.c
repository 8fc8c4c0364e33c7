#include "io/load/formats.h"

#include "io/dot/dot_read.h"
#include "io/file/path.h"
#include "io/file/samples.h"
#include "io/onnx/onnx_read.h"
#include "io/wfformat/wfformat_read.h"

#include <string.h>

/* The first that recognises a file reads it. DOT takes all others, and says what is wrong. */
static const struct graph_format *const formats[] = {
    &format_onnx,
    &format_wfformat,
    &format_dot,
};

const char *const graph_endings[] = {".dot", ".gv", ".json", ".onnx", NULL};

bool graph_file_is_offered(const char *path)
{
    if (!path_ends_in(path, ".json"))
        return true;
    struct text start = {0};
    file_start(path, &start);
    const bool offered =
        strstr(start.data, "\"workflow\"") || strstr(start.data, "\"schemaVersion\"");
    text_free(&start);
    return offered;
}

const struct graph_format *graph_format_of(const char *bytes, size_t length)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (formats[i]->recognises && formats[i]->recognises(bytes, length))
            return formats[i];
    return &format_dot;
}

const struct graph_format *graph_format_reading(const char *path)
{
    struct text start = {0};
    if (strcmp(path, "-") != 0)
        file_start(path, &start);
    const struct graph_format *format = graph_format_of(text_string(&start), start.length);
    const bool unsure = start.length > 0 && !strstr(start.data, "graph ");
    text_free(&start);
    for (size_t i = 0; format == &format_dot && unsure && i < COUNT_OF(formats); i++)
        if (formats[i]->ending && path_ends_in(path, formats[i]->ending))
            format = formats[i];
    return format->read_path ? format : NULL;
}
