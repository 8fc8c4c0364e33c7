#include "tui/action/recovering.h"

#include "explore/session/reload.h"
#include "io/order/order_file.h"
#include "io/write/recovery.h"
#include "tui/action/reshaping.h"
#include "tui/widget/dialogs.h"

void recovering_take_order(struct app *app, const char *path)
{
    struct text part = {0};
    struct order_file file = {0};
    struct error error;
    const bool exists = recovery_part(path, RECOVERED_ORDER, &part);
    if (exists && !order_read_file(0, part.data, app->session->graph, &file, &error)) {
        app_warn(app, "%s.", error.message);
        text_free(&part);
        return;
    }
    if (exists)
        session_edit(app->session, file.order, app->session->step);
    free(app->source.recovery_path);
    app->source.recovery_path = alloc_string(path);
    if (file.fault_count > 0)
        app_warn(app, "Restored the edits. The graph has changed since, so a repair %s.",
                 text_string(&file.repair));
    else if (!session_graph_unsaved(app->session))
        app_say(app, "Restored the edits; w writes them to a file.");
    else
        app_say(app, "Restored the changed graph; W writes it to a file%s.",
                exists ? ", and w its order" : "");
    order_file_free(&file);
    text_free(&part);
}

/* The recovered graph comes as one change of the open one, so that u leads back to the file. */
static bool take_graph(struct app *app, const char *path)
{
    struct loaded_graph loaded;
    struct error error;
    if (!load_graph(path, &(struct load_options){0}, &loaded, &error)) {
        app_warn(app, "%s.", error.message);
        return false;
    }
    if (loaded.graph->free_rule != app->session->graph->free_rule) {
        app_leave_graph(app);
        session_set_free_rule(app->session, loaded.graph->free_rule);
    }
    reshaping_take(app, &(struct edited){.graph = loaded.graph, .task = NONE});
    loaded.graph = NULL;
    loaded_graph_free(&loaded);
    return true;
}

static bool file_changed_since(const struct app *app, const char *path)
{
    const uint64_t then = recovery_contents(path);
    return then != 0 && app->source.stamp.contents != 0 && then != app->source.stamp.contents;
}

static void restore(struct app *app, void *path)
{
    struct text part = {0};
    const bool has_graph = recovery_part(path, RECOVERED_GRAPH, &part);
    if (!has_graph || take_graph(app, part.data)) {
        recovering_take_order(app, path);
        /* The restored graph knows nothing of the change, and W must say so. */
        if (has_graph && file_changed_since(app, path))
            app->source.stamp = (struct file_stamp){.contents = recovery_contents(path)};
    }
    text_free(&part);
}

static void discard(struct app *app, void *path)
{
    (void)app;
    recovery_remove(path);
}

void recovering_offer(struct app *app)
{
    static const struct answer answers[] = {{'y', "restore", restore},
                                            {PRESS_ENTER, NULL, restore},
                                            {'n', "not now", NULL},
                                            {'d', "delete", discard}};
    struct text path = {0};
    if (!recovery_find_latest(source_file(&app->source), app->session->graph, &path))
        return;
    struct text text = {0};
    struct text part = {0};
    text_add(&text, "An earlier run ended with unsaved edits of this graph. Restore them?\n\n");
    if (file_changed_since(app, path.data))
        text_printf(&text, "The file has changed since that run read it%s.\n\n",
                    recovery_part(path.data, RECOVERED_GRAPH, &part)
                        ? ", and the restored graph would lack that change"
                        : "");
    text_printf(&text, "They are in the recovery file %s", path.data);
    text_free(&part);
    question_open(app, "Recovered edits", text.data, answers, COUNT_OF(answers), path.data);
    text_free(&text);
}
