#include "tui/action/saving.h"

#include "explore/export/export.h"
#include "io/order/order_file.h"
#include "io/order/recovery.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool saving_is_due(struct app *app)
{
    return app->session && session_unsaved(app->session);
}

void saving_forget_recovery(struct app *app)
{
    if (app->source.recovery_path)
        unlink(app->source.recovery_path);
    free(app->source.recovery_path);
    app->source.recovery_path = NULL;
}

static void run_pending(struct app *app)
{
    const struct pending_action pending = app->pending;
    app->pending = (struct pending_action){0};
    if (pending.run)
        pending.run(app, pending.target);
    free(pending.target);
}

static void write_order(struct app *app, void *context)
{
    const char *path = context;
    struct session *session = app->session;
    struct error error;
    struct text comment = {0};
    text_printf(&comment, "An order of %s, with %s %s.", app->source.title.data,
                model_name(session->model), number_exact(session_cost(session)).text);
    const bool written =
        order_write_file(path, session->graph, session->schedule.order, comment.data, &error);
    text_free(&comment);
    if (!written) {
        app_warn(app, "%s. The order is still here: press w to try another place.", error.message);
        return;
    }
    session_mark_saved(session);
    if (!session_unsaved(session))
        saving_forget_recovery(app);
    free(app->source.order_path);
    app->source.order_path = alloc_string(path);
    app_say(app, "Wrote %s.", path);
    run_pending(app);
}

static void write_export(struct app *app, void *context)
{
    const struct session *session = app->session;
    struct error error;
    if (export_session(context, session, app->source.title.data, session->step, &error))
        app_say(app, "Wrote %s.", (const char *)context);
    else
        app_warn(app, "%s.", error.message);
}

void saving_write_or_ask(struct app *app, const char *path,
                         void (*write_to)(struct app *app, void *path))
{
    struct stat status;
    struct stat graph;
    char *copy = alloc_string(path);
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        write_to(app, copy);
        free(copy);
        return;
    }
    const bool own = app->source.path && stat(app->source.path, &graph) == 0 &&
                     graph.st_dev == status.st_dev && graph.st_ino == status.st_ino;
    struct text text = {0};
    text_printf(&text, "%s exists%s. Overwrite it?", path,
                own ? ": it is the graph that is open" : "");
    const struct answer answers[] = {{'y', "overwrite", write_to}, {'n', "keep it", NULL}};
    question_open(app, "The file exists", text.data, answers, COUNT_OF(answers), copy);
    text_free(&text);
}

static void accept_order_path(struct app *app, const char *path)
{
    saving_write_or_ask(app, path, write_order);
}

static void accept_export_path(struct app *app, const char *path)
{
    struct error error;
    if (export_check_path(path, &error))
        saving_write_or_ask(app, path, write_export);
    else
        app_warn(app, "%s.", error.message);
}

void saving_ask_path(struct app *app, const char *label, const char *ending, accept_fn *accept)
{
    const char *title = app->source.title.data;
    const char *dot = strrchr(title, '.');
    struct text path = {0};
    text_add_bytes(&path, title, dot ? (size_t)(dot - title) : strcspn(title, " "));
    text_add(&path, ending);
    prompt_open_path(app, label, path.data, accept);
    text_free(&path);
}

static void ask_order_path(struct app *app)
{
    const char *label = "Write the order to:";
    background_hold(&app->search);
    /* The order that the person brought is not the one to overwrite. */
    const char *loaded = app->source.loaded_path;
    const char *written = app->source.order_path;
    if (written && (!loaded || strcmp(written, loaded) != 0))
        prompt_open_path(app, label, written, accept_order_path);
    else
        saving_ask_path(app, label,
                        !loaded                        ? ".order"
                        : strstr(loaded, "-new.order") ? "-newer.order"
                                                       : "-new.order",
                        accept_order_path);
}

void saving_write(struct app *app)
{
    app_set_pending(app, NULL, "");
    ask_order_path(app);
}

void saving_export(struct app *app)
{
    saving_ask_path(app, "Export to (.svg .html .csv .dot):", ".svg", accept_export_path);
}

static void give_up_edits(struct app *app, void *context)
{
    (void)context;
    run_pending(app);
}

static void write_first(struct app *app, void *context)
{
    (void)context;
    while (!app->session->origin.edit)
        session_undo(app->session);
    ask_order_path(app);
}

void saving_guard(struct app *app, const char *title,
                  void (*then)(struct app *app, const char *target), const char *target)
{
    static const struct answer answers[] = {{'w', "write them first", write_first},
                                            {'y', "discard them", give_up_edits},
                                            {'n', NULL, NULL}};
    app_set_pending(app, then, target);
    if (!saving_is_due(app)) {
        run_pending(app);
        return;
    }
    app_close_dialogs(app);
    question_open(app, title,
                  app->session->origin.edit
                      ? "The order has unsaved edits. Discard them?"
                      : "An order that you edited earlier has unsaved edits. Discard them?",
                  answers, COUNT_OF(answers), NULL);
}

static void quit(struct app *app, const char *target)
{
    (void)target;
    saving_forget_recovery(app);
    app->quitting = true;
}

void saving_quit(struct app *app)
{
    saving_guard(app, "Quit", quit, "");
}

void saving_rescue(const struct app *app, struct text *report)
{
    if (!app->session || !session_unsaved(app->session))
        return;
    size_t *order = session_edited_order(app->session);
    struct text path = {0};
    struct error error;
    if (recovery_save(source_file(&app->source), app->session->graph, order, &path, &error)) {
        if (app->source.recovery_path && strcmp(app->source.recovery_path, path.data) != 0)
            unlink(app->source.recovery_path);
        text_add(report,
                 "your unsaved edits will be offered when you next open this graph; they are in ");
        text_add_printable(report, path.data);
    } else {
        text_printf(report, "your unsaved edits could not be kept: %s", error.message);
    }
    text_free(&path);
    free(order);
}
