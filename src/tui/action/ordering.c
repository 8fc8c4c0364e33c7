#include "tui/action/ordering.h"

void ordering_run(struct app *app, const struct algorithm *algorithm)
{
    background_start(&app->search, app->session, algorithm, true);
    app_poll_search(app, true);
}

void ordering_switch_model(struct app *app)
{
    struct session *session = app->session;
    const struct algorithm *algorithm = session->origin.algorithm;
    background_cancel(&app->search);
    session_set_model(session, model_other(session->model));
    app_say(app, session->model == MODEL_WSC
                     ? "Single data (WSC): the successors of a task share one item."
                     : "Multiple data (WLA): each edge carries its own item.");
    if (algorithm && algorithm->fit(session->graph, session->model, NULL) == FIT_NONE)
        app_say(app, "%s %s does not apply, so auto takes over.", text_string(&app->message),
                algorithm->name);
    if (algorithm)
        ordering_run(app, algorithm);
    else
        app_poll_search(app, true);
}

void ordering_finish(struct app *app)
{
    if (session_has_workers(app->session)) {
        app_warn(app, "Only an order for one worker can be finished; b takes the best run known.");
        return;
    }
    background_finish(&app->search, app->session);
    app_poll_search(app, true);
}

bool ordering_has_offer(struct app *app)
{
    return app->search.offer.order != NULL;
}

void ordering_take_best(struct app *app)
{
    const double before = session_cost(app->session);
    if (background_take_best(&app->search, app->session))
        app_say(app, "Took the order from %s: %s %s. u goes back.", app->session->origin.name,
                model_name(app->session->model),
                number_signed(app_cost(app, session_cost(app->session) - before)).text);
    else
        app_say(app, "No better order is known.");
}
