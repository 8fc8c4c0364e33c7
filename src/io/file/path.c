#include "io/file/path.h"

#include "base/words.h"

#include <string.h>

const char *path_base(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_title(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path_base(path);
}

bool path_ends_in(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && word_is(dot, extension);
}
