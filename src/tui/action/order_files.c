#include "tui/action/order_files.h"

#include "algo/auto/auto.h"
#include "base/words.h"
#include "io/file/path.h"
#include "io/order/order_file.h"
#include "solve/solve.h"
#include "tui/action/ordering.h"
#include "tui/widget/dialogs.h"

#include <string.h>

/* The run's durations replace the graph's times: in a new session, or later as an edit. */
static void take_times(struct app *app, const struct logged_run *run, bool undoable)
{
    struct session *session = app->session;
    struct graph *timed =
        logged_run_keeps_times(run, session->graph) ? NULL : logged_run_graph(run, session->graph);
    if (!timed)
        return;
    app_leave_graph(app);
    if (undoable) {
        session_change_graph(session, timed, NONE);
    } else {
        app->session = session_new(timed, session->model);
        session_set_aim(app->session, session->aim);
        app->session->own = session->own;
        session->own = (struct own_orders){0};
        session_go(app->session, session->step);
        session_free(session);
    }
    app_show_view(app, app->view);
}

static void take_run(struct app *app, const struct logged_run *run, const char *name, bool undoable)
{
    take_times(app, run, undoable);
    const struct request request = session_request(app->session, NULL);
    struct aim aim = app->session->aim;
    struct result result;
    solve_as_run(run, name, &request, &result, NULL);
    aim.workers = result.placing.workers;
    session_show_for(app->session, aim, &result, NULL, undoable);
    result_free(&result);
}

static void take(struct app *app, const struct order_file *file, const char *path, bool undoable)
{
    background_cancel(&app->search);
    if (file->run.start)
        take_run(app, &file->run, "loaded", undoable);
    else
        session_show_order(app->session, file->order, file->fault_count ? "repaired" : "loaded",
                           NULL, undoable);
    struct session *session = app->session;
    struct own_order *own = own_orders_put(&session->own, session->graph, path, file->order);
    if (file->run.start)
        own->placing = placing_copy(&session->schedule.placing, session->graph->task_count);
    free(app->source.loaded_path);
    app->source.loaded_path =
        strcmp(path, "-") != 0 && !path_is_pipe(path) ? alloc_string(path) : NULL;
    if (undoable)
        app_say(app, "Read %s. Compare, view 4, keeps it under that name.",
                excerpt(path_title(path)).text);
    if (file->notices.length > 0)
        app_warn(app, "%s", file->notices.data);
}

static void decline_repair(struct app *app, void *context)
{
    (void)context;
    ordering_run(app, &algorithm_auto);
}

/* A repair that waits for an answer. It is kept, since the file may change in the meantime. */
struct repair_offer {
    struct order_file file;
    char *path;
};

static void accept_repair(struct app *app, void *context)
{
    const struct repair_offer *offer = context;
    take(app, &offer->file, offer->path, true);
    app_poll_search(app, true);
}

static void free_offer(void *context)
{
    struct repair_offer *offer = context;
    order_file_free(&offer->file);
    free(offer->path);
    free(offer);
}

/* Takes over the file. With a path the repair waits for the answer. Without, it is on screen
 * already, as the first order of its graph. */
static void list_faults(struct app *app, struct order_file *file, const char *path)
{
    static const struct answer shown[] = {{'y', "repair", NULL},
                                          {PRESS_ENTER, NULL, NULL},
                                          {'n', "use auto instead", decline_repair},
                                          {PRESS_ESCAPE, NULL, decline_repair}};
    static const struct answer waiting[] = {
        {'y', "repair", accept_repair}, {PRESS_ENTER, NULL, accept_repair}, {'n', NULL, NULL}};
    const struct phrase title =
        phrase_of("The order has %zu fault%s", file->fault_count, plural(file->fault_count));
    struct text text =
        text_of("#The least repair %s. The file stays as it is until you write it.\n\n%s",
                text_string(&file->repair), text_string(&file->faults));
    if (path) {
        const struct repair_offer offer = {*file, alloc_string(path)};
        question_open(app, title.text, text.data, waiting, COUNT_OF(waiting),
                      COPY(struct repair_offer, &offer, 1));
        question_free_with(app, free_offer);
    } else {
        question_open(app, title.text, text.data, shown, COUNT_OF(shown), NULL);
        order_file_free(file);
    }
    text_free(&text);
}

static bool read_for(struct app *app, size_t workers, const char *path, bool undoable,
                     struct error *error)
{
    struct order_file file;
    if (!order_read_file(workers, path, app->session->graph, &file, error))
        return false;
    if (file.fault_count == 0 || !undoable)
        take(app, &file, path, undoable);
    if (file.fault_count > 0)
        list_faults(app, &file, undoable ? path : NULL);
    else
        order_file_free(&file);
    return true;
}

/* --workers log is for the files of the command line. */
static size_t workers_asked(const struct app *app, bool first)
{
    return first && app->source.load.workers == WORKERS_OF_LOG ? WORKERS_OF_LOG
                                                               : app->session->aim.workers;
}

bool order_files_read(struct app *app, const char *path, bool undoable, struct error *error)
{
    const char *last = app->source.loaded_path;
    const bool same_log = app->session->schedule.placing.logged && last && strcmp(last, path) == 0;
    return read_for(app, same_log ? WORKERS_OF_LOG : workers_asked(app, !undoable), path, undoable,
                    error);
}

static bool take_carried(struct app *app, size_t workers, bool undoable)
{
    struct order_file file;
    struct error error;
    if (!order_read_graph(workers, app->session->graph, &file, &error)) {
        app_warn(app, "%s.", error.message);
        return false;
    }
    const bool run = file.run.start != NULL;
    if (run) {
        take_run(app, &file.run, RECORDED, undoable);
        struct session *session = app->session;
        own_orders_put(&session->own, session->graph, NULL, file.order)->placing =
            placing_copy(&session->schedule.placing, session->graph->task_count);
    }
    if (file.fault_count > 0)
        app_warn(app, "The run cannot be scored: %s", text_string(&file.faults));
    order_file_free(&file);
    return run;
}

bool order_files_take_carried(struct app *app)
{
    return take_carried(app, workers_asked(app, true), false);
}

bool order_files_run_again(struct app *app, const struct session *old)
{
    const size_t workers = old->schedule.placing.logged ? WORKERS_OF_LOG : old->aim.workers;
    struct order_file file;
    if (!session_has_workers(old) || old->origin.edit || old->origin.algorithm)
        return false;
    if (strcmp(old->origin.name, RECORDED) == 0)
        return take_carried(app, workers, false);
    if (!app->source.loaded_path ||
        !order_read_file(workers, app->source.loaded_path, app->session->graph, &file, NULL))
        return false;
    const bool run = file.run.start != NULL;
    char *path = alloc_string(app->source.loaded_path);
    if (run)
        take(app, &file, path, false);
    free(path);
    order_file_free(&file);
    return run;
}

void order_files_take_log(struct app *app)
{
    struct error error;
    char *path = app->source.loaded_path ? alloc_string(app->source.loaded_path) : NULL;
    background_cancel(&app->search);
    if (!path)
        take_carried(app, WORKERS_OF_LOG, true);
    else if (!read_for(app, WORKERS_OF_LOG, path, true, &error))
        app_warn(app, "%s.", error.message);
    free(path);
    app_poll_search(app, true);
}

static void accept_path(struct app *app, const char *path)
{
    struct error error;
    /* Standard input is the keyboard by now. */
    if (order_files_read(app, strcmp(path, "-") == 0 ? "./-" : path, true, &error))
        app_poll_search(app, true);
    else
        app_warn(app, "%s.", error.message);
}

void order_files_ask(struct app *app)
{
    prompt_open_path(app, "Read the order from:", "", accept_path);
}
