#include "io/file/samples.h"

#include "base/alloc.h"
#include "io/file/path.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool has_type(const char *path, unsigned type)
{
    struct stat status;
    return stat(path, &status) == 0 && (status.st_mode & S_IFMT) == type;
}

static bool try_folder(struct text *folder, const char *base, const char *place, const char *file)
{
    struct text path = {0};
    text_printf(&path, "%s%s/%s", base, place, file);
    char *real = has_type(path.data, S_IFREG) ? realpath(path.data, NULL) : NULL;
    const bool found = real && strlen(real) > strlen(file);
    if (found)
        text_add_bytes(folder, real, strlen(real) - strlen(file) - 1);
    free(real);
    text_free(&path);
    return found;
}

bool installed_folder(struct text *folder, const char *const *places, const char *file)
{
    char program[PATH_MAX] = "";
    char *slash =
        readlink("/proc/self/exe", program, sizeof program - 1) > 0 ? strrchr(program, '/') : NULL;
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
        struct text name = {0};
        text_printf(&name, "%s/%s", folder, entry->d_name);
        const bool inner = has_type(name.data, S_IFDIR);
        if (entry->d_name[0] != '.' && (inner || has_ending(entry->d_name, endings))) {
            text_add(&name, inner ? "/" : "");
            RESERVE(listing.names, capacity, listing.count + 1);
            listing.names[listing.count++] = alloc_string(name.data + strlen(folder) + 1);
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

void file_description(const char *path, struct text *description)
{
    char line[PATH_MAX + 64];
    FILE *file = has_type(path, S_IFREG) ? fopen(path, "re") : NULL;
    if (!file)
        return;
    if (fgets(line, sizeof line, file) && (line[0] == '#' || strncmp(line, "//", 2) == 0)) {
        const char *words = line + (line[0] == '#' ? 1 : 2);
        words += strspn(words, " \t");
        text_add_bytes(description, words, strcspn(words, "\r\n"));
    }
    fclose(file);
}

void path_expand(struct text *path, const char *typed)
{
    const char *home = getenv("HOME");
    const bool tilde = home && strncmp(typed, "~/", 2) == 0;
    text_printf(path, "%s%s", tilde ? home : "", typed + tilde);
}
