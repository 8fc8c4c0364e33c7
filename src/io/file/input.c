#include "io/file/input.h"

#include "base/alloc.h"
#include "base/words.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const size_t most_bytes = (size_t)MOST_INPUT_MIB << 20;

bool input_wait(int descriptor, struct read_watcher watcher, double fraction, struct error *error)
{
    const int patience_ms = 40;
    struct pollfd wanted = {.fd = descriptor, .events = POLLIN};
    for (;;) {
        if (watcher.report && !watcher.report(watcher.context, fraction))
            return FAIL(error, "reading was cancelled");
        const int ready = poll(&wanted, 1, patience_ms);
        if (ready > 0 || (ready < 0 && errno != EINTR))
            return true;
    }
}

static bool too_large(struct error *error)
{
    return FAIL(error,
                "the file is larger than the limit of %d MiB: split it, or leave out what "
                "is only for drawing",
                MOST_INPUT_MIB);
}

static bool read_all(int descriptor, struct read_watcher watcher, struct text *bytes,
                     struct error *error)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return FAIL(error, "cannot read it: %s", strerror(errno));
    if (S_ISDIR(status.st_mode))
        return FAIL(error, "this is a folder: name a file in it");
    if (S_ISREG(status.st_mode)) {
        if (status.st_size > (off_t)most_bytes)
            return too_large(error);
        RESERVE(bytes->data, bytes->capacity, (size_t)status.st_size + 1);
    }
    text_add(bytes, "");
    char buffer[65536];
    while (input_wait(descriptor, watcher, 0, error)) {
        const ssize_t count = read(descriptor, buffer, sizeof buffer);
        if (count == 0)
            return true;
        if (count < 0 && errno != EINTR && errno != EAGAIN)
            return FAIL(error, "cannot read it: %s", strerror(errno));
        if (count < 0)
            continue;
        if (bytes->length + (size_t)count > most_bytes)
            return too_large(error);
        text_add_bytes(bytes, buffer, (size_t)count);
    }
    return false;
}

bool input_read(const char *path, struct read_watcher watcher, struct text *bytes,
                struct error *error)
{
    if (strcmp(path, "-") == 0)
        return read_all(STDIN_FILENO, watcher, bytes, error);
    /* Without O_NONBLOCK, opening a named pipe that has no writer yet could not be cancelled. */
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (descriptor < 0)
        return FAIL(error, "cannot open it: %s", strerror(errno));
    const bool done = read_all(descriptor, watcher, bytes, error);
    close(descriptor);
    return done;
}

bool input_blame(const char *path, struct error *error)
{
    if (!error)
        return false;
    struct text name = text_printable(strcmp(path, "-") == 0 ? "standard input" : path);
    error_set(error, "%s: %s", name.length > 300 ? excerpt(path).text : text_string(&name),
              error->message);
    text_free(&name);
    return false;
}
