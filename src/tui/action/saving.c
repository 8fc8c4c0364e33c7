#include "tui/action/saving.h"

#include "explore/export/export.h"
#include "io/file/atomic_file.h"
#include "io/file/path.h"
#include "io/load/formats.h"
#include "io/order/order_file.h"
#include "io/text/result_json.h"
#include "io/write/graph_file.h"
#include "io/write/recovery.h"
#include "solve/run_result.h"

#include <string.h>
#include <sys/stat.h>

bool saving_is_due(struct app *app)
{
    return app->session && session_unsaved(app->session);
}

bool saving_graph_is_due(struct app *app)
{
    return app->session && session_graph_unsaved(app->session);
}

bool saving_anything_is_due(struct app *app)
{
    return saving_is_due(app) || saving_graph_is_due(app);
}

void saving_forget_recovery(struct app *app)
{
    if (app->source.recovery_path)
        recovery_remove(app->source.recovery_path);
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

/* A list of names would lose the starts, so a run is stored as --json prints it. */
static bool write_run(const char *path, const struct session *session, struct error *error)
{
    struct atomic_file file;
    if (!atomic_open(&file, path, error))
        return false;
    const struct request request = session_request(session, NULL);
    struct result run = result_of_placing(&request, origin_label(&session->origin),
                                          session->schedule.order, &session->schedule.placing);
    struct json json = json_begin(file.stream);
    report_json(&json, &request, &run);
    json_end(&json);
    result_free(&run);
    return atomic_commit(&file, error);
}

static void write_order(struct app *app, void *context)
{
    const char *path = context;
    struct session *session = app->session;
    struct error error;
    struct text comment =
        text_of("An order of %s, with %s %s.", app->source.title.data, model_name(session->model),
                number_exact(session_cost(session)).text);
    const bool written =
        session_has_workers(session)
            ? write_run(path, session, &error)
            : order_write_file(path, session->graph, session->schedule.order, comment.data, &error);
    text_free(&comment);
    if (!written) {
        app_warn(app, "%s. The order is still here: press w to try another place.", error.message);
        return;
    }
    session_mark_saved(session);
    if (!saving_anything_is_due(app))
        saving_forget_recovery(app);
    free(app->source.order_path);
    app->source.order_path = alloc_string(path);
    app_say(app, "Wrote %s.%s", path,
            saving_graph_is_due(app) ? " It is an order of the changed graph, which W writes."
                                     : "");
    run_pending(app);
}

/* From here on the written file is the one that is open. It needs no flags to be read. */
static void move_source(struct source *source, const char *path)
{
    free(source->path);
    source->path = alloc_string(path);
    source->piped = path_is_pipe(path);
    source->load = (struct load_options){0};
    source->stamp = file_stamp_of(path);
    text_clear(&source->title);
    text_add_printable(&source->title, path_title(path));
}

static void write_graph(struct app *app, void *context)
{
    const char *path = context;
    struct source *source = &app->source;
    struct text notice = {0};
    struct error error;
    if (!graph_file_write(path, app->session->graph,
                          (struct graph_origin){&source->dot, &source->dot_options}, &notice,
                          &error)) {
        app_warn(app, "%s. The graph is still here: press W to try another place.", error.message);
        text_free(&notice);
        return;
    }
    (notice.length ? app_warn : app_say)(app, "Wrote %s.%s", path, text_string(&notice));
    text_free(&notice);
    app->session->saved_version = app->session->version;
    move_source(source, path);
    if (!saving_anything_is_due(app))
        saving_forget_recovery(app);
    if (app->pending.run)
        saving_guard(app, "The graph is written", app->pending.run, app->pending.target);
}

void saving_report(struct app *app, const char *path, bool written, const struct error *error)
{
    if (written)
        app_say(app, "Wrote %s.", path);
    else
        app_warn(app, "%s.", error->message);
}

static void write_export(struct app *app, void *context)
{
    const struct session *session = app->session;
    struct error error;
    const bool changed = saving_graph_is_due(app) && app->source.path;
    const struct phrase title =
        phrase_of("%s%s", app->source.title.data, changed ? " (changed)" : "");
    saving_report(app, context, export_session(context, session, title.text, session->step, &error),
                  &error);
}

static bool is_open_graph(const struct app *app, const char *path)
{
    return app->source.path && path_is_same(app->source.path, path);
}

/* Adds what writing the graph would lose of the file at `path`, besides what was edited. */
static void add_losses(struct app *app, const char *path, struct text *text)
{
    const struct source *source = &app->source;
    const char *kind = graph_file_kind(path);
    if (kind && strcmp(kind, KIND_DOT) != 0)
        text_printf(text,
                    " It is %s and would become DOT: all but its tasks, items and weights would "
                    "be lost.",
                    kind);
    else if (is_open_graph(app, path))
        graph_file_losses(app->session->graph,
                          (struct graph_origin){&source->dot, &source->dot_options}, text);
}

void saving_write_or_ask(struct app *app, const char *path,
                         void (*write_to)(struct app *app, void *path))
{
    struct stat status;
    char *copy = alloc_string(path);
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        write_to(app, copy);
        free(copy);
        return;
    }
    const bool own = is_open_graph(app, path);
    const bool changed = own && file_has_changed(path, &app->source.stamp);
    struct text text = {0};
    if (changed)
        text_printf(&text, "%s has changed since it was read, and that change would be lost.",
                    path);
    else
        text_printf(&text, "%s exists%s.", path, own ? ": it is the graph that is open" : "");
    if (write_to == write_graph)
        add_losses(app, path, &text);
    text_add(&text, " Overwrite it?");
    const struct answer answers[] = {{'y', "overwrite", write_to}, {'n', "keep it", NULL}};
    question_open(app, changed ? "The file has changed" : "The file exists", text.data, answers,
                  COUNT_OF(answers), copy);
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
    else if (!loaded)
        saving_ask_path(app, label, ".order", accept_order_path);
    else
        saving_ask_path(app, label, strstr(loaded, "-new.order") ? "-newer.order" : "-new.order",
                        accept_order_path);
}

void saving_write(struct app *app)
{
    app_set_pending(app, NULL, "");
    ask_order_path(app);
}

static void accept_graph_path(struct app *app, const char *path)
{
    saving_write_or_ask(app, path, write_graph);
}

/* A file that has not been written here is somebody's work, or a sample: it is not proposed. */
static void ask_graph_path(struct app *app, void *context)
{
    (void)context;
    const char *label = "Write the graph as DOT to:";
    const size_t saved = app->session->saved_version;
    if (source_file(&app->source) && saved != 0 && saved != NONE)
        prompt_open_path(app, label, app->source.path, accept_graph_path);
    else
        saving_ask_path(app, label, app->source.path ? "-changed.dot" : ".dot", accept_graph_path);
}

void saving_write_graph(struct app *app)
{
    app_set_pending(app, NULL, "");
    ask_graph_path(app, NULL);
}

void saving_export(struct app *app)
{
    saving_ask_path(app, "Export to (.svg .html .csv .dot .json):", ".svg", accept_export_path);
}

void saving_export_page(struct app *app)
{
    saving_ask_path(app, "Export the web page to:", ".html", accept_export_path);
}

void saving_export_table(struct app *app)
{
    saving_ask_path(app, "Export the table to:", ".csv", accept_export_path);
}

static void give_up_edits(struct app *app, void *context)
{
    (void)context;
    run_pending(app);
}

static void write_first(struct app *app, void *context)
{
    (void)context;
    if (!app->session->origin.edit) {
        size_t *order = session_edited_order(app->session);
        session_edit(app->session, order, app->session->step);
        free(order);
    }
    ask_order_path(app);
}

void saving_guard(struct app *app, const char *title,
                  void (*then)(struct app *app, const char *target), const char *target)
{
    static const struct answer answers[] = {{'w', "write them first", write_first},
                                            {'y', "discard them", give_up_edits},
                                            {'n', NULL, NULL}};
    static const struct answer for_graph[] = {{'w', "write the graph first", ask_graph_path},
                                              {'W', NULL, ask_graph_path},
                                              {'y', "discard them", give_up_edits},
                                              {'n', NULL, NULL}};
    app_set_pending(app, then, target);
    if (!saving_anything_is_due(app)) {
        run_pending(app);
        return;
    }
    app_close_dialogs(app);
    if (saving_graph_is_due(app))
        question_open(app, title,
                      saving_is_due(app)
                          ? "The graph and the order have unsaved changes. Discard them?"
                          : "The graph has unsaved changes. Discard them?",
                      for_graph, COUNT_OF(for_graph), NULL);
    else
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
