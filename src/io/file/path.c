#include "io/file/path.h"

#include "base/alloc.h"
#include "base/words.h"

#include <string.h>
#include <sys/stat.h>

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

bool path_make_folders(const char *path, mode_t mode)
{
    char *part = alloc_string(path);
    for (char *slash = part; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(part, mode);
        *slash = '/';
    }
    free(part);
    return mkdir(path, mode) == 0;
}

static bool stat_folder(const char *path, struct stat *status)
{
    struct text folder = text_of("%.*s.", (int)(path_base(path) - path), path);
    const bool found = stat(folder.data, status) == 0;
    text_free(&folder);
    return found;
}

bool path_is_same(const char *path, const char *other)
{
    struct stat first;
    struct stat second;
    const bool found = stat(path, &first) == 0
                           ? S_ISREG(first.st_mode) && stat(other, &second) == 0
                           : strcmp(path_base(path), path_base(other)) == 0 &&
                                 stat_folder(path, &first) && stat_folder(other, &second);
    return found && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool path_is_pipe(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode));
}
