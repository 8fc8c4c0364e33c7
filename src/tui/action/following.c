#include "tui/action/following.h"

#include "base/clock.h"
#include "base/words.h"
#include "explore/edit/moved.h"
#include "io/file/path.h"
#include "io/order/order_file.h"
#include "tui/action/documents.h"
#include "tui/action/order_files.h"
#include "tui/action/saving.h"

#include <string.h>

/* The seconds between two looks, and after one that found a change: a file is read once it has
 * stayed as it is from one look to the next. Together they leave a quarter of a second to read it.
 */
#define PERIOD 0.6
#define SETTLING 0.15
/* A file may be missing at one look, as between two renamings. At the second it is gone. */
#define MISSES_UNTIL_GONE 2

static void forget(struct followed_file *file)
{
    free(file->path);
    text_free(&file->trouble);
    *file = (struct followed_file){0};
}

/* The path may be NULL. What its file holds at this moment counts as read. */
static void aim_at(struct followed_file *file, const char *path)
{
    if (path && file->path && strcmp(path, file->path) == 0)
        return;
    forget(file);
    file->path = path ? alloc_string(path) : NULL;
    if (!path || stat(path, &file->status) != 0 || !S_ISREG(file->status.st_mode)) {
        file->status = (struct stat){0};
        file->misses = MISSES_UNTIL_GONE;
    }
}

static bool look_at(struct followed_file *file)
{
    struct stat now;
    if (!file->path || stat(file->path, &now) != 0 || !S_ISREG(now.st_mode)) {
        const bool gone = ++file->misses == MISSES_UNTIL_GONE;
        /* Whatever comes back under that name then differs, and settles anew. */
        if (file->settling || gone)
            file->status = (struct stat){0};
        file->settling = false;
        file->due |= gone;
        return gone;
    }
    file->misses = 0;
    const struct stat *then = &file->status;
    const bool differs = now.st_ino != then->st_ino || now.st_size != then->st_size ||
                         now.st_mtim.tv_sec != then->st_mtim.tv_sec ||
                         now.st_mtim.tv_nsec != then->st_mtim.tv_nsec;
    const bool settled = file->settling && !differs;
    file->status = now;
    file->settling = differs;
    file->due |= settled;
    return settled;
}

static void aim(struct following *following, const struct app *app)
{
    const char *path = source_file(&app->source);
    /* After it was read or written by hand, only the file's contents tell whether it is newer. */
    if (following->contents != app->source.stamp.contents)
        forget(&following->graph);
    following->contents = app->source.stamp.contents;
    const bool fresh = !following->graph.path;
    aim_at(&following->graph, path);
    following->graph.settling |= fresh && path;
    aim_at(&following->order, app->source.loaded_path);
}

bool following_look(struct following *following, const struct app *app)
{
    aim(following, app);
    const bool graph = look_at(&following->graph);
    const bool order = look_at(&following->order);
    const bool settling = following->graph.settling || following->order.settling;
    following->next_look = clock_now() + (settling ? SETTLING : PERIOD);
    return graph || order;
}

bool following_has_files(const struct following *following)
{
    return following->graph.path || following->order.path;
}

static void set_trouble(struct followed_file *file, const char *what)
{
    text_clear(&file->trouble);
    text_printf(&file->trouble, "%s %s", excerpt(path_title(file->path)).text, what);
}

/* Ends the file's last trouble. False if it is gone, which is its new one. */
static bool begin_reading(struct followed_file *file, struct app *app)
{
    if (strcmp(text_string(&app->message), text_string(&file->trouble)) == 0)
        text_clear(&app->message);
    text_clear(&file->trouble);
    if (file->misses >= MISSES_UNTIL_GONE)
        set_trouble(file, "is gone from the disk. What was read of it stays here.");
    return file->misses < MISSES_UNTIL_GONE;
}

static void follow_graph(struct followed_file *file, struct app *app)
{
    struct error error;
    if (!begin_reading(file, app) || !file_has_changed(file->path, &app->source.stamp))
        return;
    if (saving_anything_is_due(app))
        set_trouble(file, "has changed on disk. You have unsaved edits; r reads it.");
    else if (!documents_read_again(app, &error))
        text_printf(&file->trouble, "This is the last good graph: %s.", error.message);
}

static void show_order(struct app *app, const char *path)
{
    struct schedule before;
    struct error error;
    schedule_init_run(&before, app->session->graph, app->session->schedule.order,
                      &app->session->schedule.placing);
    const struct graph *graph = app->session->graph;
    /* A run may bring times of its own, and with them another graph. */
    if (order_files_read(app, path, true, &error) && app->session->graph == graph) {
        struct text news = {0};
        narrate_moved(&news, &before, &app->session->schedule, app->session->model);
        app_say(app, "Read %s again: %s", excerpt(path_title(path)).text, news.data);
        text_free(&news);
    }
    schedule_free(&before);
    app_poll_search(app, true);
}

static void follow_order(struct followed_file *file, struct app *app)
{
    struct session *session = app->session;
    struct order_file read;
    struct error error;
    if (!begin_reading(file, app))
        return;
    if (!order_read_file(0, file->path, session->graph, &read, &error)) {
        text_printf(&file->trouble, "This is the last good order: %s.", error.message);
        return;
    }
    if (read.fault_count > 0)
        set_trouble(file,
                    "has changed, and now has faults, which O lists. The order stays as it was.");
    else if ((session_shows(session, read.order) && !session_has_workers(session)) ||
             session->origin.algorithm)
        own_orders_put(&session->own, session->graph, file->path, read.order);
    else if (saving_anything_is_due(app))
        set_trouble(file, "has changed on disk. You have unsaved edits; O reads it.");
    else
        show_order(app, file->path);
    order_file_free(&read);
}

void following_act(struct following *following, struct app *app)
{
    aim(following, app);
    if (!app->session || app->dialog)
        return;
    const bool news = following->graph.due || following->order.due;
    if (following->graph.due) {
        following->graph.due = false;
        follow_graph(&following->graph, app);
    }
    /* A new graph, or an order read by hand, may have ended the order's trouble. */
    following->order.due |=
        following->order.trouble.length > 0 && following->revision != app->session->revision;
    if (following->order.due) {
        following->order.due = false;
        follow_order(&following->order, app);
    }
    following->revision = app->session->revision;
    const struct text *trouble =
        following->graph.trouble.length > 0 ? &following->graph.trouble : &following->order.trouble;
    if (trouble->length > 0 && (app->message.length == 0 || news))
        app_warn(app, "%s", trouble->data);
}

void following_end(struct following *following)
{
    forget(&following->graph);
    forget(&following->order);
}
