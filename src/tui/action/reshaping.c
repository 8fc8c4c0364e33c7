#include "tui/action/reshaping.h"

#include "explore/edit/moved.h"
#include "tui/widget/dialogs.h"

/* The history keeps the graph of this copy once the session has left it. */
static struct schedule copy_schedule(const struct session *session)
{
    struct schedule copy;
    schedule_init_run(&copy, session->graph, session->schedule.order, &session->schedule.placing);
    return copy;
}

void reshaping_order_again(struct app *app, struct text *remark)
{
    struct session *session = app->session;
    const struct graph *graph = session->graph;
    const struct algorithm *algorithm = session->origin.algorithm;
    if (algorithm->fit(graph, session->model, NULL) == FIT_NONE)
        text_printf(remark, " %s does not apply, so auto takes over.", algorithm->name);
    background_start(&app->search, session, algorithm, false);
    const bool quick = graph->task_count < (graph->shape < SHAPE_SERIES_PARALLEL ? 2000 : 40);
    struct text news = {0};
    if (!background_poll(&app->search, session, (quick ? 3 : 1) * app_patience(app), &news))
        text_printf(remark, " %s.", text_string(&news));
    else if (app->search.worker.busy && app->search.purpose == PURPOSE_SHOW)
        text_add(remark, " The search goes on.");
    text_free(&news);
}

/* Stays with a task that a new order has moved, without letting go of the search. */
static void stay_with(struct app *app, size_t task)
{
    struct session *session = app->session;
    session_go(session, session->schedule.step_of[task]);
    app->search.step = session->step;
    history_next(&session->history, -1)->step_after = session->step;
}

void reshaping_take(struct app *app, const struct edited *edited)
{
    struct session *session = app->session;
    struct schedule before = copy_schedule(session);
    struct text remark = {0};
    app_leave_graph(app);
    const size_t moved = session_change_graph(session, edited->graph, edited->task);
    if (session->origin.algorithm && !session->origin.edit) {
        reshaping_order_again(app, &remark);
    } else {
        text_printf(&remark,
                    moved ? " Your order broke an edge, and is repaired." : " Your order is kept.");
        app_poll_search(app, true);
    }
    if (edited->task != NONE)
        stay_with(app, edited->task);
    app_show_view(app, app->view);
    struct text news = {0};
    narrate_moved(&news, &before, &session->schedule, session->model);
    app_say(app, "%s: %s%s", edited->done.text, news.data, text_string(&remark));
    text_free(&news);
    text_free(&remark);
    schedule_free(&before);
}

void reshaping_undo_or_redo(struct app *app, int direction)
{
    struct session *session = app->session;
    struct schedule before = copy_schedule(session);
    app_leave_graph(app);
    session_cross(session, direction);
    app_poll_search(app, true);
    app_show_view(app, app->view);
    struct text news = {0};
    narrate_moved(&news, &before, &session->schedule, session->model);
    app_say(app, "%s a change of the graph: %s", direction < 0 ? "Undid" : "Redid", news.data);
    text_free(&news);
    schedule_free(&before);
}

static void apply(struct app *app, struct edit edit, const char *answer)
{
    struct edited edited;
    struct error error;
    if (edit_apply(&edit, answer, &edited, &error))
        reshaping_take(app, &edited);
    else
        app_warn(app, "No change: %s.", error.message);
}

static struct edit edit_of(const struct app *app, size_t kind, size_t task)
{
    return (struct edit){(enum edit_kind)kind, app->session->graph, app->session->model, task};
}

/* A search may change the order while the prompt is open, so the task was noted with the kind. */
static void accept_answer(struct app *app, const char *answer)
{
    char *rest;
    const size_t kind = strtoul(app->pending.target, &rest, 10);
    apply(app, edit_of(app, kind, strtoul(rest, NULL, 10)), answer);
}

void reshaping_ask(struct app *app, int kind)
{
    const struct view *view = app->views[app->view];
    const size_t task = view->current_task ? view->current_task(app) : session_task(app->session);
    const struct edit edit = edit_of(app, (size_t)kind, task);
    const struct edit_question question = edit_question(&edit);
    app_set_pending(app, NULL, phrase_of("%d %zu", kind, task).text);
    if (!*question.label.text) {
        apply(app, edit, "");
        return;
    }
    prompt_open(app, question.label.text, question.proposal.text, accept_answer);
}
