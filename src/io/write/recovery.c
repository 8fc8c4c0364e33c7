#include "io/write/recovery.h"

#include "io/file/atomic_file.h"
#include "io/file/path.h"
#include "io/order/order_file.h"
#include "io/write/dot_write.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define FOLDER_COUNT 2
#define HEADING "Unsaved edits of "

static const char *const endings[] = {RECOVERED_ORDER, RECOVERED_GRAPH, NULL};

static void add_folder(struct text *path, size_t which)
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (which == 0 && state && *state == '/')
        text_printf(path, "%s/cutwalk", state);
    else if (which == 0 && home && *home)
        text_printf(path, "%s/.local/state/cutwalk", home);
    else
        text_printf(path, "/tmp/cutwalk-%lu", (unsigned long)getuid());
}

/* Under /tmp anyone could have made the folder. */
static bool is_own_folder(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && status.st_uid == getuid();
}

static uint64_t hash_add(uint64_t hash, const char *string)
{
    for (; *string; string++)
        hash = (hash ^ (unsigned char)*string) * 0x100000001B3U;
    return hash * 0x100000001B3U;
}

/* Adds what the names of a graph's recovery files start with. Returns the absolute path of the
 * graph, to be freed, or NULL if it came from no file. */
static char *add_stem(struct text *stem, const char *graph_path, const struct graph *graph)
{
    char *real = graph_path ? realpath(graph_path, NULL) : NULL;
    if (graph_path && !real)
        real = alloc_string(graph_path);
    uint64_t hash = hash_add(0xCBF29CE484222325U, real ? real : "");
    for (size_t task = 0; !real && task < graph->task_count; task++)
        hash = hash_add(hash, graph_name(graph, task));
    text_printf(stem, "%016" PRIx64 "-", hash);
    return real;
}

static void change_ending(struct text *path, const char *ending)
{
    path->length = (size_t)(strrchr(path->data, '.') - path->data);
    text_add(path, ending);
}

/* Removes a part that is no longer needed. Leaves the ending of the last one written on the path.
 */
static bool write_parts(const struct unsaved *unsaved, struct text *path, const char *comment,
                        struct error *error)
{
    if (!unsaved->changed) {
        unlink(path->data);
    } else {
        struct atomic_file file;
        if (!atomic_open(&file, path->data, error))
            return false;
        dot_write_graph(file.stream, unsaved->graph, comment);
        if (!atomic_commit(&file, error))
            return false;
    }
    change_ending(path, RECOVERED_ORDER);
    if (unsaved->order)
        return order_write_file(path->data, unsaved->graph, unsaved->order, comment, error);
    unlink(path->data);
    change_ending(path, RECOVERED_GRAPH);
    return true;
}

bool recovery_save(const struct unsaved *unsaved, struct text *path, struct error *error)
{
    struct text name = {0};
    struct text comment = {0};
    char *real = add_stem(&name, unsaved->graph_path, unsaved->opened);
    text_printf(&name, "%012lld-%ld_%016" PRIx64 RECOVERED_GRAPH, (long long)time(NULL),
                (long)getpid(), unsaved->contents);
    text_add(&comment, HEADING);
    text_add_printable(&comment, real ? real : "a graph that came from no file");
    bool saved = false;
    for (size_t which = 0; !saved && which < FOLDER_COUNT; which++) {
        text_clear(path);
        add_folder(path, which);
        path_make_folders(path->data, 0700);
        const bool own = is_own_folder(path->data);
        if (!own)
            error_set(error, "cannot use the folder %s", path->data);
        text_printf(path, "/%s", name.data);
        saved = own && write_parts(unsaved, path, comment.data, error);
    }
    free(real);
    text_free(&name);
    text_free(&comment);
    return saved;
}

uint64_t recovery_contents(const char *path)
{
    const char *mark = strchr(path_base(path), '_');
    return mark ? strtoull(mark + 1, NULL, 16) : 0;
}

FILE *recovery_claim(const char *path)
{
    FILE *file = fopen(path, "r+e");
    if (file)
        flock(fileno(file), LOCK_EX | LOCK_NB);
    return file;
}

static bool is_claimed(const char *path)
{
    struct text part = {0};
    bool claimed = false;
    for (const char *const *ending = endings; *ending; ending++) {
        FILE *file = recovery_part(path, *ending, &part) ? fopen(part.data, "re") : NULL;
        claimed |= file && flock(fileno(file), LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
        if (file)
            fclose(file);
    }
    text_free(&part);
    return claimed;
}

/* The paths of the recovery files whose names start with `stem`, oldest first in each folder. */
static struct listing list_files(const char *stem)
{
    struct listing all = {0};
    size_t capacity = 0;
    for (size_t which = FOLDER_COUNT; which-- > 0;) {
        struct text folder = {0};
        add_folder(&folder, which);
        struct listing files =
            is_own_folder(folder.data) ? listing_read(folder.data, endings) : (struct listing){0};
        for (size_t i = 0; i < files.count; i++) {
            struct text path = text_of("%s/%s", folder.data, files.names[i]);
            RESERVE(all.names, capacity, all.count + 1);
            if (strncmp(files.names[i], stem, strlen(stem)) == 0 && !is_claimed(path.data))
                all.names[all.count++] = text_take(&path).data;
            text_free(&path);
        }
        listing_free(&files);
        text_free(&folder);
    }
    return all;
}

bool recovery_find_latest(const char *graph_path, const struct graph *graph, struct text *path)
{
    struct text stem = {0};
    free(add_stem(&stem, graph_path, graph));
    struct listing files = list_files(stem.data);
    const bool found = files.count > 0;
    if (found)
        text_add(path, files.names[files.count - 1]);
    listing_free(&files);
    text_free(&stem);
    return found;
}

bool recovery_part(const char *path, const char *ending, struct text *part)
{
    text_set(part, path);
    change_ending(part, ending);
    return access(part->data, F_OK) == 0;
}

void recovery_remove(const char *path)
{
    struct text part = {0};
    for (const char *const *ending = endings; *ending; ending++)
        if (recovery_part(path, *ending, &part))
            unlink(part.data);
    text_free(&part);
}

static struct listing list_by_graph(bool orphans)
{
    struct listing files = list_files("");
    struct listing found = {.names = NEW(char *, files.count)};
    for (size_t i = 0; i < files.count; i++) {
        struct text heading = {0};
        file_description(files.names[i], &heading);
        const bool named = strncmp(text_string(&heading), HEADING "/", strlen(HEADING "/")) == 0;
        const char *path = named ? heading.data + strlen(HEADING) : "";
        const bool exists = named && access(path, F_OK) == 0;
        if (orphans && !exists && path_ends_in(files.names[i], RECOVERED_GRAPH))
            found.names[found.count++] = alloc_string(files.names[i]);
        if (!orphans && exists &&
            (found.count == 0 || strcmp(found.names[found.count - 1], path) != 0))
            found.names[found.count++] = alloc_string(path);
        text_free(&heading);
    }
    listing_free(&files);
    return found;
}

struct listing recovery_graphs(void)
{
    return list_by_graph(false);
}

struct listing recovery_orphans(void)
{
    return list_by_graph(true);
}
