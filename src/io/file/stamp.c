#include "io/file/stamp.h"

#include "base/alloc.h"
#include "io/file/input.h"

#include <string.h>
#include <sys/stat.h>

/* FNV-1a, a word at a time, and never 0. */
static uint64_t hash_of(const void *data, size_t length)
{
    uint64_t hash = 0xCBF29CE484222325U ^ length;
    for (size_t at = 0; at < length; at += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, (const char *)data + at, min_size(length - at, sizeof word));
        hash = (hash ^ word) * 0x100000001B3U;
        hash ^= hash >> 29;
    }
    return hash ? hash : 1;
}

static bool is_regular(const char *path, struct stat *status)
{
    return strcmp(path, "-") != 0 && stat(path, status) == 0 && S_ISREG(status->st_mode);
}

struct file_stamp file_stamp_begin(const char *path)
{
    struct stat status;
    if (!is_regular(path, &status))
        return (struct file_stamp){0};
    const int64_t facts[] = {(int64_t)status.st_dev, (int64_t)status.st_ino, status.st_size,
                             status.st_mtim.tv_sec,  status.st_mtim.tv_nsec, status.st_ctim.tv_sec,
                             status.st_ctim.tv_nsec};
    return (struct file_stamp){.status = hash_of(facts, sizeof facts)};
}

void file_stamp_finish(struct file_stamp *stamp, const char *path, const struct text *bytes)
{
    const off_t most_read = (off_t)64 << 20; /* of a model, whose weights are not otherwise read */
    struct stat status;
    struct text own = {0};
    if (stamp->status == 0 || !is_regular(path, &status))
        return;
    const int64_t facts[] = {status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
    if (status.st_size > most_read)
        stamp->contents = hash_of(facts, sizeof facts);
    else if (bytes)
        stamp->contents = hash_of(bytes->data, bytes->length);
    else if (input_read(path, (struct read_watcher){0}, &own, NULL))
        stamp->contents = hash_of(own.data, own.length);
    text_free(&own);
}

struct file_stamp file_stamp_of(const char *path)
{
    struct file_stamp stamp = file_stamp_begin(path);
    file_stamp_finish(&stamp, path, NULL);
    return stamp;
}

bool file_has_changed(const char *path, struct file_stamp *stamp)
{
    struct file_stamp now = file_stamp_begin(path);
    if (stamp->contents == 0 || now.status == 0 || now.status == stamp->status)
        return false;
    file_stamp_finish(&now, path, NULL);
    if (now.contents == stamp->contents)
        *stamp = now;
    return now.contents != stamp->contents;
}
