#include "tui/diagnosis/diagnosis.h"

#include "explore/diagnosis/difference.h"
#include "explore/reason/wording.h"
#include "explore/walk/lifetimes.h"

bool diagnosis_go_to_difference(struct app *app, const struct schedule *a, const struct schedule *b)
{
    size_t step = difference_next(a, b, app->session->step + 1);
    if (step == NONE) {
        step = difference_next(a, b, 0);
        if (step == NONE)
            return false;
        app_say(app, step == app->session->step ? "They part nowhere else."
                                                : "Back at the first difference.");
    }
    session_go(app->session, step);
    return true;
}

void diagnosis_go_to_item(struct app *app, size_t item, bool producer)
{
    struct session *session = app->session;
    const struct graph *graph = session->graph;
    const struct lifetime life = lifetime_of(&session->schedule, session->model, item);
    const struct phrase what = lifetime_phrase(graph, &life);
    const char *hint = "= moves it to its best place";
    app_close_dialog(app);
    session_go(session, producer ? life.made_at : life.freed_at);
    const char *task = graph_label(graph, session_task(session));
    if (producer && life.producer == NONE)
        app_say(app, "%s is an input: it is there from the first step.", what.text);
    else if (!producer && life.last_consumer == NONE)
        app_say(app, "No task frees %s: it is kept to the end.", what.text);
    else if (!producer)
        app_say(app, "%s frees %s; %s.", task, what.text, hint);
    else if (graph->node_count > 0)
        app_say(app, "%s makes %s; %s.", task, what.text, hint);
    else
        app_say(app, "%s makes the %s for %s; %s.", task, app_size(app, life.size).text,
                lifetime_waits_for(graph, &life), hint);
}

static void describe_difference(struct app *app, const struct schedule *best)
{
    const struct session *session = app->session;
    if (session_has_workers(session)) {
        app_say(app, "Here the best run starts %s, not %s.",
                graph_label(session->graph, best->order[session->step]),
                graph_label(session->graph, session_task(session)));
        return;
    }
    struct stretch stretch = {0};
    while (stretch.end <= session->step &&
           difference_stretch(&session->schedule, best, session->model, stretch.end, &stretch))
        continue;
    app_say(app, "%s%sHere the best order runs %s, not %s. In steps %zu to %zu it costs %s.",
            text_string(&app->message), app->message.length ? " " : "",
            graph_label(session->graph, best->order[session->step]),
            graph_label(session->graph, session_task(session)), stretch.first + 1, stretch.end,
            say_difference(session->graph, -stretch.excess).text);
}

void diagnosis_next_difference(struct app *app)
{
    const struct session *session = app->session;
    const struct result *known = &session->best[session->model];
    struct schedule best;
    schedule_init_run(&best, session->graph, known->order, &known->placing);
    if (diagnosis_go_to_difference(app, &session->schedule, &best))
        describe_difference(app, &best);
    else
        app_say(app, "This order is %s; 4 compares it with others.",
                known->optimal ? "optimal" : "the best known");
    schedule_free(&best);
}
