#include "io/order/recovery.h"

#include "io/file/path.h"
#include "io/order/order_file.h"

#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define FOLDER_COUNT 2
#define HEADING "Unsaved edits of "

static const char *const endings[] = {".order", NULL};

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

bool recovery_save(const char *graph_path, const struct graph *graph, const size_t *order,
                   struct text *path, struct error *error)
{
    struct text name = {0};
    struct text comment = {0};
    char *real = add_stem(&name, graph_path, graph);
    text_printf(&name, "%012lld-%ld.order", (long long)time(NULL), (long)getpid());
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
        saved = own && order_write_file(path->data, graph, order, comment.data, error);
    }
    free(real);
    text_free(&name);
    text_free(&comment);
    return saved;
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
            if (strncmp(files.names[i], stem, strlen(stem)) == 0) {
                struct text path = {0};
                text_printf(&path, "%s/%s", folder.data, files.names[i]);
                RESERVE(all.names, capacity, all.count + 1);
                all.names[all.count++] = path.data;
            }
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

struct listing recovery_graphs(void)
{
    struct listing files = list_files("");
    struct listing graphs = {.names = NEW(char *, files.count)};
    for (size_t i = 0; i < files.count; i++) {
        struct text heading = {0};
        file_description(files.names[i], &heading);
        if (strncmp(text_string(&heading), HEADING "/", strlen(HEADING "/")) == 0) {
            const char *path = heading.data + strlen(HEADING);
            if (access(path, F_OK) == 0 &&
                (graphs.count == 0 || strcmp(graphs.names[graphs.count - 1], path) != 0))
                graphs.names[graphs.count++] = alloc_string(path);
        }
        text_free(&heading);
    }
    listing_free(&files);
    return graphs;
}
