#include "io/file/atomic_file.h"

#include "base/alloc.h"
#include "base/text.h"
#include "base/words.h"
#include "io/file/path.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <linux/limits.h>
#include <sys/xattr.h>
#endif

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
    struct text folder = text_of("%.*s.", (int)folder_length(path), path);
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
static int create_beside(const char *target, mode_t mode, struct text *name)
{
    const int most_tries = 1000;
    for (int try = 0; try < most_tries; try++) {
        text_set_bytes(name, target, folder_length(target));
        text_printf(name, ".cutwalk-%ld-%d.tmp", (long)getpid(), try);
        const int descriptor = open(name->data, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
    }
    return -1;
}

/* While a temporary file has a name, a signal waits, so that none is left behind. Other threads
 * take no signals (base/parallel.h). Returns the mask to restore. */
static sigset_t hold_signals(void)
{
    static const int endings[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGALRM, SIGXCPU};
    sigset_t held;
    sigset_t before;
    sigemptyset(&held);
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        sigaddset(&held, endings[i]);
    pthread_sigmask(SIG_BLOCK, &held, &before);
    return before;
}

/* The contents gather in a file without a name, which goes however the program ends. */
static int create_draft(const char *target)
{
    struct text name = {0};
    const sigset_t before = hold_signals();
    const int descriptor = create_beside(target, 0600, &name);
    const int number = errno;
    if (descriptor >= 0)
        unlink(name.data);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    text_free(&name);
    errno = number;
    return descriptor;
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

/* An access control list is an extended attribute. Returns whether the new file has the old one's,
 * or like it none; the other attributes follow as far as they may. */
static bool keep_attributes(int descriptor, const char *old)
{
    bool kept = true;
#ifdef __linux__
    static const char list_name[] = "system.posix_acl_access";
    char *names = NEW(char, XATTR_LIST_MAX);
    char *value = NEW(char, XATTR_SIZE_MAX);
    const ssize_t length = listxattr(old, names, XATTR_LIST_MAX);
    fremovexattr(descriptor, list_name); /* which the folder may have given it */
    for (const char *name = names; name - names < length; name += strlen(name) + 1) {
        const ssize_t size = getxattr(old, name, value, XATTR_SIZE_MAX);
        if (strcmp(name, "security.capability") != 0 &&
            (size < 0 || fsetxattr(descriptor, name, value, (size_t)size, 0) != 0))
            kept &= !starts_with(name, "system.");
    }
    free(names);
    free(value);
#else
    (void)descriptor;
    (void)old;
#endif
    return kept;
}

/* Returns whether the same people may use the new file as the old. Only the superuser can give a
 * file away. */
static bool keep_access(int descriptor, const char *path, const struct stat *old)
{
    return fchown(descriptor, old->st_uid, old->st_gid) == 0 && keep_attributes(descriptor, path) &&
           fchmod(descriptor, old->st_mode & 07777) == 0;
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
    file->drafted = true;
    return create_draft(file->target);
}

bool atomic_prepare(const char *path, int *pipe, struct error *error)
{
    struct atomic_file file = {.path = path};
    *pipe = open_descriptor(&file, true);
    if (*pipe < 0)
        return give_up(&file, errno, error);
    if (file.drafted) {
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

static bool copy_draft(int draft, int to)
{
    char buffer[65536];
    off_t done = 0;
    for (ssize_t count = 1; count > 0; done += count) {
        count = pread(draft, buffer, sizeof buffer, done);
        count = count > 0 ? write(to, buffer, (size_t)count) : count;
        if (count < 0)
            return false;
    }
    return ftruncate(to, done) == 0 && (fsync(to) == 0 || errno == EINVAL);
}

/* The room is taken first, so that a full disk leaves the file as it was. Returns 0 or an errno. */
static int overwrite(int draft, const char *target, const struct stat *old)
{
    const int descriptor = open(target, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    const off_t more = lseek(draft, 0, SEEK_END) - old->st_size;
    int number = more > 0 ? posix_fallocate(descriptor, old->st_size, more) : 0;
    if (number == ENOSPC || number == EDQUOT || number == EFBIG)
        number = ftruncate(descriptor, old->st_size) == 0 ? number : errno;
    else
        number = copy_draft(draft, descriptor) ? 0 : errno;
    return close(descriptor) != 0 && number == 0 ? errno : number;
}

/* A new file takes the place of the old, unless it could not stand for it: under its other names,
 * with its owner and its list of who may use it, or as a mount point. Returns 0 or an errno. */
static int put_in_place(int draft, const char *target)
{
    struct stat old;
    struct text name = {0};
    const bool exists = stat(target, &old) == 0;
    if (exists && old.st_nlink > 1)
        return overwrite(draft, target, &old);
    const int descriptor = create_beside(target, exists ? 0600 : 0666, &name);
    int number = descriptor < 0 ? errno : 0;
    if (number == 0 && exists && !keep_access(descriptor, target, &old))
        number = EPERM;
    if (number == 0 && !copy_draft(draft, descriptor))
        number = errno;
    if (descriptor >= 0 && close(descriptor) != 0 && number == 0)
        number = errno;
    if (number == 0 && rename(name.data, target) != 0)
        number = errno;
    if (number != 0 && descriptor >= 0)
        unlink(name.data);
    text_free(&name);
    return exists && (number == EPERM || number == EBUSY) ? overwrite(draft, target, &old) : number;
}

bool atomic_commit(struct atomic_file *file, struct error *error)
{
    int number = 0;
    if (fflush(file->stream) != 0 || ferror(file->stream))
        number = errno ? errno : EIO;
    if (number == 0 && file->drafted) {
        const sigset_t before = hold_signals();
        number = put_in_place(fileno(file->stream), file->target);
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    }
    if (fclose(file->stream) != 0 && number == 0)
        number = errno;
    if (number != 0)
        return give_up(file, number, error);
    discard(file);
    return true;
}
