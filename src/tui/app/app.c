#include "tui/app/app.h"

#include "explore/reason/wording.h"
#include "solve/run_result.h"

static void learn_names(struct app *app)
{
    const struct graph *graph = app->session->graph;
    struct name_fitter *fitter = &app->canvas.names;
    for (size_t task = 0; task < graph->task_count; task++)
        fitter_learn(fitter, graph_label(graph, task));
    for (size_t node = 0; node < graph->node_count; node++)
        fitter_learn(fitter, item_label(graph, MODEL_WSC, node));
}

void app_plan_for(struct app *app, struct aim aim)
{
    struct session *session = app->session;
    const struct algorithm *algorithm = session->origin.edit ? NULL : session->origin.algorithm;
    const struct request plain = session_request(session, NULL);
    const struct request request = aim_request(aim, &plain);
    struct result run = result_of_priorities(
        &request, algorithm ? "kept" : origin_label(&session->origin), session->schedule.order);
    /* Priorities that miss the cap are no improvement on the run that is on screen. */
    if (aim.workers == session->aim.workers && !aim_allows(aim, run.totals.peak)) {
        const char *name = run.algorithm;
        result_free(&run);
        run =
            result_of_placing(&request, name, session->schedule.order, &session->schedule.placing);
    }
    background_reset(&app->search);
    session_show_for(session, aim, &run, algorithm, true);
    result_free(&run);
    if (algorithm)
        background_start(&app->search, session, algorithm, false);
    app_poll_search(app, true);
}

void app_fit_workers(struct app *app)
{
    struct session *session = app->session;
    const bool lesson = app->view == VIEW_PHASES || app->view == VIEW_MIN_CUT;
    struct aim aim = session->aim;
    if (lesson && session_has_workers(session)) {
        app->parked.aim = aim;
        aim.workers = 1;
        app_plan_for(app, aim);
        app->parked.changes = session->history.done;
        app_say(app, "The lessons are sequential: this order is for one worker. The other views "
                     "keep your workers.");
    } else if (!lesson && app->parked.changes > 0) {
        aim.workers = app->parked.aim.workers;
        if (session->history.done == app->parked.changes && !session_next_is_graph(session, -1)) {
            background_reset(&app->search);
            session_cross(session, -1);
            history_drop_future(&session->history);
        } else if (!session_has_workers(session)) {
            app_plan_for(app, aim);
        }
        app->parked.changes = app->parked.aim.workers = 0;
    }
}

void app_show_view(struct app *app, enum view_id view)
{
    if (app->canvas.names.stems.count == 0)
        learn_names(app);
    app->view = view;
    app_fit_workers(app);
    if (app->view_states[view])
        return;
    app->view_states[view] = app->views[view]->open(app);
    if (app->view_choices[view])
        app->views[view]->recall(app->view_states[view], app->view_choices[view]);
    free(app->view_choices[view]);
    app->view_choices[view] = NULL;
}

static void close_views(struct app *app, bool remember)
{
    for (size_t view = 0; view < VIEW_COUNT; view++) {
        void *state = app->view_states[view];
        if (state && app->views[view]->remember)
            app->view_choices[view] = app->views[view]->remember(state);
        if (state)
            app->views[view]->close(state);
        app->view_states[view] = NULL;
        if (!remember) {
            free(app->view_choices[view]);
            app->view_choices[view] = NULL;
        }
    }
    fitter_free(&app->canvas.names);
    app->range = (struct step_range){0};
}

void app_close_views(struct app *app)
{
    close_views(app, false);
}

void app_leave_graph(struct app *app)
{
    app->play.on = false;
    close_views(app, true);
    background_reset(&app->search);
}

void *app_state(const struct app *app)
{
    return app->view_states[app->view];
}

__attribute__((format(printf, 3, 0))) static void tell(struct app *app, enum style style,
                                                       const char *format, va_list arguments)
{
    struct text message = {0};
    text_vprintf(&message, format, arguments);
    while (message.length > 0 && message.data[message.length - 1] == '\n')
        message.data[--message.length] = '\0';
    text_free(&app->message);
    app->message = message;
    app->message_style = style;
}

void app_say(struct app *app, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    tell(app, STYLE_GOOD, format, arguments);
    va_end(arguments);
}

void app_warn(struct app *app, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    tell(app, STYLE_BAD, format, arguments);
    va_end(arguments);
}

void app_open_dialog(struct app *app, struct dialog *dialog)
{
    dialog->below = app->dialog;
    app->dialog = dialog;
    app->play.on = false;
}

void app_close_dialog(struct app *app)
{
    struct dialog *dialog = app->dialog;
    app->dialog = dialog->below;
    dialog->below = app->closed;
    app->closed = dialog;
}

void app_close_dialogs(struct app *app)
{
    while (app->dialog)
        app_close_dialog(app);
}

void app_free_closed_dialogs(struct app *app)
{
    while (app->closed) {
        struct dialog *dialog = app->closed;
        app->closed = dialog->below;
        if (dialog->release)
            dialog->release(dialog);
        free(dialog);
    }
}

void app_set_pending(struct app *app, void (*run)(struct app *app, const char *target),
                     const char *target)
{
    char *copy = alloc_string(target);
    free(app->pending.target);
    app->pending = (struct pending_action){run, copy};
}

static void add_spot(struct app *app, struct hot_spot spot)
{
    APPEND(app->spots.list, app->spots.capacity, app->spots.count, spot);
}

struct hot_spot *app_on_click(struct app *app, struct rect area, click_fn *click, size_t value)
{
    const struct rect outer = canvas_clip(&app->canvas, area);
    add_spot(app, (struct hot_spot){app->canvas.clip, click, value, false, NULL});
    app->canvas.clip = outer;
    return &app->spots.list[app->spots.count - 1];
}

void app_on_pane(struct app *app, struct rect area, click_fn *focus, size_t value)
{
    add_spot(app, (struct hot_spot){area, focus, value, true, NULL});
}

void app_go_to_step(struct app *app, size_t step)
{
    session_go(app->session, step);
}

double app_patience(const struct app *app)
{
    const size_t large = 20000;
    return app->session->graph->task_count < large ? 0.1 : 0;
}

void app_poll_search(struct app *app, bool eager)
{
    struct text news = {0};
    const bool fine =
        background_poll(&app->search, app->session, eager ? app_patience(app) : 0, &news);
    if (news.length > 0)
        (fine ? app_say : app_warn)(app, "%s", news.data);
    text_free(&news);
}

struct number_text app_size(const struct app *app, double size)
{
    return say_size(app->session->graph, size);
}

struct number_text app_time(const struct app *app, double time)
{
    return say_time(app->session->graph, time);
}

struct number_text app_cost(const struct app *app, double cost)
{
    return say_cost(app->session->graph, cost);
}
