#include "io/load/formats.h"

#include "io/dot/dot_read.h"
#include "io/file/path.h"
#include "io/onnx/onnx_read.h"
#include "io/wfformat/wfformat_read.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

/* The first that recognises a file reads it. DOT takes all others, and says what is wrong. */
static const struct graph_format *const formats[] = {
    &format_onnx,
    &format_wfformat,
    &format_dot,
};

const char *const graph_endings[] = {".dot", ".gv", ".json", ".onnx", NULL};

const struct graph_format *graph_format_of(const char *bytes, size_t length)
{
    size_t i = 0;
    while (formats[i] != &format_dot && !formats[i]->recognises(bytes, length))
        i++;
    return formats[i];
}

const struct graph_format *graph_format_reading(const char *path)
{
    struct stat status;
    const bool regular =
        strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode);
    FILE *file = regular ? fopen(path, "re") : NULL;
    if (!file)
        return NULL;
    char start[4096];
    const size_t length = fread(start, 1, sizeof start - 1, file);
    fclose(file);
    start[length] = '\0';
    const struct graph_format *format = graph_format_of(start, length);
    for (size_t i = 0; format == &format_dot && !strstr(start, "graph ") && i < COUNT_OF(formats);
         i++)
        if (formats[i]->ending && path_ends_in(path, formats[i]->ending))
            format = formats[i];
    return format->read_path ? format : NULL;
}
