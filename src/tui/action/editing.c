#include "tui/action/editing.h"

#include "solve/run_moves.h"
#include "tui/action/reshaping.h"
#include "tui/widget/dialogs.h"

static const char *current_label(const struct app *app)
{
    return graph_label(app->session->graph, session_task(app->session));
}

/* Ends a sentence with what has become of the totals. */
static void report(struct app *app, const char *what, struct totals before)
{
    const struct totals now = session_profile(app->session)->totals;
    struct text peak = {0};
    if (session_has_workers(app->session) && now.makespan != before.makespan)
        text_printf(&peak, "; makespan %s",
                    number_signed(app_time(app, now.makespan - before.makespan)).text);
    if (now.peak != before.peak)
        text_printf(&peak, "; peak %s", number_signed(app_size(app, now.peak - before.peak)).text);
    app_say(app, "%s: %s %s%s.", what, model_name(app->session->model),
            now.cost == before.cost ? "unchanged"
                                    : number_signed(app_cost(app, now.cost - before.cost)).text,
            text_string(&peak));
    text_free(&peak);
}

/* Takes over the run that a new priority for the task of a step gives. */
static void take_run(struct app *app, struct move move, struct result run)
{
    struct session *session = app->session;
    const size_t task = session->schedule.order[move.from];
    const struct totals before = session_profile(session)->totals;
    const double shift = run.placing.start[task] - session->schedule.start[move.from];
    const struct phrase when =
        phrase_of("%s %s", app_time(app, fabs(shift)).text, shift < 0 ? "sooner" : "later");
    struct text what =
        text_of("With a priority %s %s, %s starts %s", move.to < move.from ? "above" : "below",
                graph_label(session->graph, session->schedule.order[move.to]),
                graph_label(session->graph, task), shift == 0 ? "as before" : when.text);
    session_edit_run(session, &run, task);
    report(app, what.data, before);
    text_free(&what);
    result_free(&run);
}

static void nudge_priority(struct app *app, bool later)
{
    const struct session *session = app->session;
    const struct request request = session_request(session, NULL);
    struct move move;
    struct result run;
    if (run_after_nudge(&request, &session->schedule, session->step, later, &move, &run))
        take_run(app, move, run);
    else
        app_warn(app, "No priority starts %s %s: %s.", current_label(app),
                 later ? "later" : "sooner",
                 later ? "no other task could take its worker" : "it starts as soon as it can");
}

/* Makes a move, follows its first task, and says what it did to the cost. */
static void apply_move(struct app *app, struct move move)
{
    struct session *session = app->session;
    const struct graph *graph = session->graph;
    if (move.to >= move.from && move.to < move.from + move.count) {
        session_go(session, move.from);
        return;
    }
    if (session_has_workers(session)) {
        const struct request request = session_request(session, NULL);
        take_run(app, move, run_after_move(&request, &session->schedule, move));
        return;
    }
    const struct totals before = session_profile(session)->totals;
    struct text what = text_of("Moved %s", graph_label(graph, session->schedule.order[move.from]));
    if (move.count > 1)
        text_printf(&what, " and %zu more", move.count - 1);
    text_printf(&what, " %s %s", move.to < move.from ? "before" : "after",
                graph_label(graph, session->schedule.order[move.to]));
    size_t *order = COPY(size_t, session->schedule.order, graph->task_count);
    const size_t step = move_apply(graph, move, order);
    /* What is dragged lands between the moved tasks and step move.to. */
    const size_t dragged = move.to < move.from ? step - move.to : move.to + 1 - move.count - step;
    if (dragged > 0)
        text_printf(&what, ", dragging %zu task%s", dragged, plural(dragged));
    session_edit(session, order, step);
    report(app, what.data, before);
    text_free(&what);
    free(order);
}

void editing_move(struct app *app, size_t from, size_t to)
{
    apply_move(app, (struct move){from, 1, to});
}

static void drag(struct app *app, void *move)
{
    apply_move(app, *(struct move *)move);
}

static void offer_drag(struct app *app, bool later, size_t blocker)
{
    static const struct answer answers[] = {
        {'y', "drag along", drag}, {PRESS_ENTER, NULL, drag}, {'n', NULL, NULL}};
    struct session *session = app->session;
    struct mover mover = mover_new(&session->schedule, session->model);
    const struct priced_move nudge = mover_nudge(&mover, session_task(session), later);
    mover_free(&mover);
    const char *own = current_label(app);
    const char *other = graph_label(session->graph, blocker);
    struct text text = text_of("%s cannot go %s %s: %s depends on %s (%s -> %s).", own,
                               later ? "after" : "before", other, later ? other : own,
                               later ? own : other, later ? own : other, later ? other : own);
    if (nudge.passed == 0) {
        app_warn(app, "%s Dragging cannot help: %s.", text.data,
                 later ? "all later tasks depend on it" : "it depends on all earlier tasks");
    } else {
        text_printf(&text, "\n\nDrag %s", other);
        if (nudge.dragged > 1)
            text_printf(&text, " and %zu more task%s", nudge.dragged - 1,
                        plural(nudge.dragged - 1));
        text_printf(&text, " along, past %s? That makes %s %s.",
                    graph_label(session->graph, session->schedule.order[nudge.move.to]),
                    model_name(session->model), number_signed(app_cost(app, nudge.change)).text);
        background_hold(&app->search);
        question_open(app, "A dependency is in the way", text.data, answers, COUNT_OF(answers),
                      COPY(struct move, &nudge.move, 1));
    }
    text_free(&text);
}

void editing_shift(struct app *app, int places)
{
    const bool later = places > 0;
    const size_t step = app->session->step;
    const struct move_range range =
        move_range_of(&app->session->schedule, session_task(app->session));
    const size_t limit = later ? range.last : range.first;
    const size_t blocker = later ? range.successor : range.predecessor;
    const size_t beside = later ? step + 1 : step - 1;
    if (session_has_workers(app->session) && (abs(places) != FAR || limit == step))
        nudge_priority(app, later);
    else if (limit != step)
        editing_move(app, step, abs(places) == FAR ? limit : beside);
    else if (blocker != NONE)
        offer_drag(app, later, blocker);
    else
        app_warn(app, "%s is the %s task already.", current_label(app), later ? "last" : "first");
}

static void best_priority(struct app *app)
{
    const struct session *session = app->session;
    const struct request request = session_request(session, NULL);
    struct move move;
    struct result run;
    if (run_after_best_move(&request, &session->schedule, session->step, &move, &run))
        take_run(app, move, run);
    else
        app_say(app, "No other priority tried for %s holds less in the same time.",
                current_label(app));
}

void editing_best_place(struct app *app)
{
    if (session_has_workers(app->session)) {
        best_priority(app);
        return;
    }
    struct mover mover = mover_new(&app->session->schedule, app->session->model);
    const struct priced_move best = mover_best_place(&mover, session_task(app->session));
    mover_free(&mover);
    if (best.passed == 0)
        app_say(app, "%s is at its best place, while the others keep their order.",
                current_label(app));
    else if (move_lifts_peak(&app->session->schedule, app->session->model, best.move,
                             session_peak_limit(app->session)))
        app_warn(app,
                 "The cheapest place for %s would lift the peak over its limit; < and > move it "
                 "all the same.",
                 current_label(app));
    else
        apply_move(app, best.move);
}

void editing_undo_or_redo(struct app *app, int direction)
{
    const struct totals before = session_profile(app->session)->totals;
    if (session_next_is_graph(app->session, direction))
        reshaping_undo_or_redo(app, direction);
    else if (session_cross(app->session, direction))
        report(app, direction < 0 ? "Undone" : "Redone", before);
    else
        app_warn(app, "There is nothing to %s.", direction < 0 ? "undo" : "redo");
}
