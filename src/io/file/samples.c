#include "io/file/samples.h"

#include "base/alloc.h"
#include "io/file/path.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static bool has_type(const char *path, unsigned type)
{
    struct stat status;
    return stat(path, &status) == 0 && (status.st_mode & S_IFMT) == type;
}

static bool try_folder(struct text *folder, const char *base, const char *place, const char *file)
{
    struct text path = text_of("%s%s/%s", base, place, file);
    char *real = has_type(path.data, S_IFREG) ? realpath(path.data, NULL) : NULL;
    const bool found = real && strlen(real) > strlen(file);
    if (found)
        text_add_bytes(folder, real, strlen(real) - strlen(file) - 1);
    free(real);
    text_free(&path);
    return found;
}

static const char *called_as = "";

void installed_note_program(const char *called)
{
    called_as = called;
}

bool installed_folder(struct text *folder, const char *const *places, const char *file)
{
    char program[PATH_MAX] = "";
    const bool known = realpath("/proc/self/exe", program) ||
                       (strchr(called_as, '/') && realpath(called_as, program));
    char *slash = known ? strrchr(program, '/') : NULL;
    if (slash)
        slash[1] = '\0';
    for (; *places; places++)
        if (**places == '/' ? try_folder(folder, "", *places, file)
                            : slash && try_folder(folder, program, *places, file))
            return true;
    return false;
}

bool samples_folder(struct text *folder)
{
    static const char *const places[] = {"../share/cutwalk/samples", "samples", "../samples",
                                         SAMPLES_FOLDER, NULL};
    const char *chosen = getenv("CUTWALK_SAMPLES");
    return (chosen && try_folder(folder, "", chosen, FIRST_SAMPLE)) ||
           installed_folder(folder, places, FIRST_SAMPLE);
}

static bool has_ending(const char *name, const char *const *endings)
{
    for (; *endings; endings++)
        if (path_ends_in(name, *endings))
            return true;
    return false;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

struct listing listing_read(const char *folder, const char *const *endings)
{
    struct listing listing = {0};
    size_t capacity = 0;
    DIR *stream = opendir(folder);
    if (!stream)
        return listing;
    for (const struct dirent *entry; (entry = readdir(stream));) {
        struct text name = text_of("%s/%s", folder, entry->d_name);
        const bool inner = has_type(name.data, S_IFDIR);
        if (entry->d_name[0] != '.' && (inner || has_ending(entry->d_name, endings))) {
            text_add(&name, inner ? "/" : "");
            APPEND(listing.names, capacity, listing.count,
                   alloc_string(name.data + strlen(folder) + 1));
        }
        text_free(&name);
    }
    closedir(stream);
    if (listing.count > 0)
        qsort(listing.names, listing.count, sizeof *listing.names, by_name);
    return listing;
}

void listing_free(struct listing *listing)
{
    for (size_t i = 0; i < listing->count; i++)
        free(listing->names[i]);
    free(listing->names);
    *listing = (struct listing){0};
}

void file_start(const char *path, struct text *start)
{
    char bytes[PATH_MAX + 4096] = "";
    FILE *file = has_type(path, S_IFREG) ? fopen(path, "re") : NULL;
    text_add_bytes(start, bytes, file ? fread(bytes, 1, sizeof bytes, file) : 0);
    if (file)
        fclose(file);
}

void file_description(const char *path, struct text *description)
{
    struct text start = {0};
    file_start(path, &start);
    const char *member = start.data[0] == '{' ? strstr(start.data, "\"description\"") : NULL;
    if (member) {
        member += strlen("\"description\"");
        member += strspn(member, ": ");
        if (*member == '"')
            text_add_bytes(description, member + 1, strcspn(member + 1, "\"\\\r\n"));
    } else if (start.data[0] == '#' || strncmp(start.data, "//", 2) == 0) {
        const char *words = start.data + (start.data[0] == '#' ? 1 : 2);
        words += strspn(words, " \t");
        text_add_bytes(description, words, strcspn(words, "\r\n"));
    }
    text_free(&start);
}

void path_expand(struct text *path, const char *typed)
{
    const char *home = getenv("HOME");
    const bool tilde = home && strncmp(typed, "~/", 2) == 0;
    text_printf(path, "%s%s", tilde ? home : "", typed + tilde);
}
