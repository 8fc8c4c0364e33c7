#include "io/file/atomic_file.h"

#include "base/alloc.h"
#include "base/text.h"
#include "io/file/path.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *cure_for(int number)
{
    switch (number) {
    case ENOSPC:
    case EDQUOT:
        return "; free some space, or write elsewhere";
    case EACCES:
    case EPERM:
    case EROFS:
        return "; choose a place where you may write";
    case ENOENT:
        return "; make its folder first";
    case ENXIO:
        return "; if it is a pipe, start its reader first";
    default:
        return "";
    }
}

static void discard(struct atomic_file *file)
{
    if (file->temporary)
        unlink(file->temporary);
    free(file->temporary);
    free(file->target);
    *file = (struct atomic_file){0};
}

/* Releases the file, and returns false with the reason that `number` stands for. */
static bool give_up(struct atomic_file *file, int number, struct error *error)
{
    struct text name = text_printable(file->path);
    error_set(error, "cannot write %.600s: %s%s", name.data, strerror(number), cure_for(number));
    text_free(&name);
    discard(file);
    return false;
}

static size_t folder_length(const char *path)
{
    return (size_t)(path_base(path) - path);
}

/* The N of /dev/fd/N, by whatever name that folder goes, or -1. */
static int descriptor_named(const char *path)
{
    const char *digits = path_base(path);
    if (!*digits || digits[strspn(digits, "0123456789")] || strlen(digits) > 9)
        return -1;
    struct text folder = {0};
    text_printf(&folder, "%.*s.", (int)folder_length(path), path);
    char *real = realpath(folder.data, NULL);
    char *descriptors = realpath("/dev/fd", NULL);
    const bool named = real && descriptors && strcmp(real, descriptors) == 0;
    free(real);
    free(descriptors);
    text_free(&folder);
    return named ? (int)strtol(digits, NULL, 10) : -1;
}

/* Unlike realpath, this follows a link to a file that does not exist yet. It stops at the name of a
 * descriptor. */
static char *follow_links(const char *path)
{
    const int most_links = 40;
    struct text target = {0};
    text_add(&target, path);
    char link[PATH_MAX];
    for (int i = 0; i < most_links && descriptor_named(target.data) < 0; i++) {
        const ssize_t length = readlink(target.data, link, sizeof link);
        if (length <= 0)
            break;
        target.length = link[0] == '/' ? 0 : folder_length(target.data);
        text_add_bytes(&target, link, (size_t)length);
    }
    return target.data;
}

/* mkstemp will not do, because its files are private, and a new file should follow the umask. */
static int create_beside(struct atomic_file *file)
{
    const int most_tries = 1000;
    struct text name = {0};
    for (int try = 0; try < most_tries; try++) {
        text_clear(&name);
        text_add_bytes(&name, file->target, folder_length(file->target));
        text_printf(&name, ".cutwalk-%ld-%d.tmp", (long)getpid(), try);
        const int descriptor = open(name.data, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0) {
            file->temporary = name.data;
            return descriptor;
        }
        if (errno != EEXIST)
            break;
    }
    const int number = errno;
    text_free(&name);
    errno = number;
    return -1;
}

/* Unless it may `wait`, it fails on a pipe that nobody reads. */
static int open_directly(const char *path, bool wait)
{
    const int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY | (wait ? 0 : O_NONBLOCK));
    if (descriptor >= 0)
        fcntl(descriptor, F_SETFL, fcntl(descriptor, F_GETFL) & ~O_NONBLOCK);
    return descriptor;
}

static bool is_open_as(int descriptor, const struct stat *status)
{
    struct stat opened;
    return fstat(descriptor, &opened) == 0 && opened.st_dev == status->st_dev &&
           opened.st_ino == status->st_ino;
}

/* A file that the shell holds open, as with 2>>log, must not be replaced. Returns the descriptor to
 * write it through, or -1. `status` is NULL if the file does not exist. */
static int find_open_descriptor(const char *target, const struct stat *status)
{
    const int named = descriptor_named(target);
    for (int stream = STDOUT_FILENO; named < 0 && status && stream <= STDERR_FILENO; stream++)
        if (is_open_as(stream, status))
            return stream;
    return named;
}

static int copy_descriptor(int descriptor)
{
    const int flags = fcntl(descriptor, F_GETFL);
    if (flags >= 0 && (flags & O_ACCMODE) != O_RDONLY)
        return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    errno = EBADF;
    return -1;
}

/* Only the superuser can keep another's ownership. For others the file becomes theirs, but stays in
 * its group if they are in it, so that the owner can still use it. */
static void keep_access(int descriptor, const struct stat *old)
{
    const bool same_owner = fchown(descriptor, old->st_uid, old->st_gid) == 0;
    const bool same_group = same_owner || fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    fchmod(descriptor, old->st_mode & (same_owner ? 07777 : same_group ? 02777 : 0777));
}

static int open_descriptor(struct atomic_file *file, bool wait)
{
    struct stat old;
    const bool exists = stat(file->path, &old) == 0;
    if (!exists && (errno != ENOENT || !*file->path))
        return -1;
    file->target = follow_links(file->path);
    const int held = find_open_descriptor(file->target, exists ? &old : NULL);
    if (held >= 0)
        return copy_descriptor(held);
    if (exists && !S_ISREG(old.st_mode))
        return open_directly(file->path, wait);
    if (exists && access(file->path, W_OK) != 0)
        return -1;
    const int descriptor = create_beside(file);
    if (descriptor >= 0 && exists)
        keep_access(descriptor, &old);
    return descriptor;
}

bool atomic_prepare(const char *path, int *pipe, struct error *error)
{
    struct atomic_file file = {.path = path};
    *pipe = open_descriptor(&file, true);
    if (*pipe < 0)
        return give_up(&file, errno, error);
    if (file.temporary) {
        close(*pipe);
        *pipe = -1;
    }
    discard(&file);
    return true;
}

bool atomic_open(struct atomic_file *file, const char *path, struct error *error)
{
    *file = (struct atomic_file){.path = path};
    const int descriptor = open_descriptor(file, false);
    if (descriptor < 0)
        return give_up(file, errno, error);
    file->stream = fdopen(descriptor, "w");
    if (file->stream)
        return true;
    close(descriptor);
    return give_up(file, ENOMEM, error);
}

bool atomic_commit(struct atomic_file *file, struct error *error)
{
    int number = 0;
    if (fflush(file->stream) != 0 || ferror(file->stream))
        number = errno ? errno : EIO;
    else if (file->temporary && fsync(fileno(file->stream)) != 0 && errno != EINVAL)
        number = errno;
    if (fclose(file->stream) != 0 && number == 0)
        number = errno;
    if (number == 0 && file->temporary && rename(file->temporary, file->target) != 0)
        number = errno;
    if (number != 0)
        return give_up(file, number, error);
    free(file->temporary);
    free(file->target);
    *file = (struct atomic_file){0};
    return true;
}
