#include "tui/action/order_files.h"

#include "algo/auto/auto.h"
#include "io/file/path.h"
#include "io/order/order_file.h"
#include "tui/action/ordering.h"
#include "tui/widget/dialogs.h"

#include <string.h>

static void take(struct app *app, const struct order_file *file, const char *path, bool undoable)
{
    struct session *session = app->session;
    background_cancel(&app->search);
    session_show_order(session, file->order, file->fault_count ? "repaired" : "loaded", NULL,
                       undoable);
    free(session->loaded);
    session->loaded = COPY(size_t, file->order, session->graph->task_count);
    free(app->source.loaded_path);
    app->source.loaded_path =
        strcmp(path, "-") != 0 && !path_is_pipe(path) ? alloc_string(path) : NULL;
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
    struct text text = {0};
    const struct phrase title =
        phrase_of("The order has %zu fault%s", file->fault_count, plural(file->fault_count));
    text_printf(&text, "#The least repair %s. The file stays as it is until you write it.\n\n%s",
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

bool order_files_read(struct app *app, const char *path, bool undoable, struct error *error)
{
    struct order_file file;
    if (!order_read_file(path, app->session->graph, &file, error))
        return false;
    if (file.fault_count == 0 || !undoable)
        take(app, &file, path, undoable);
    if (file.fault_count > 0)
        list_faults(app, &file, undoable ? path : NULL);
    else
        order_file_free(&file);
    return true;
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
