#include "tui/diagnosis/findings.h"

#include "explore/reason/wording.h"
#include "explore/walk/lifetimes.h"
#include "tui/app/dispatch.h"

#include <math.h>

void findings_cover_view(struct app *app)
{
    canvas_fill(&app->canvas, (struct rect){0, 1, app->canvas.width, app->canvas.height - 1},
                STYLE_PLAIN, " ");
}

struct phrase findings_hints(struct app *app, const char *more)
{
    struct phrase hints = {""};
    const struct action *action;
    for (size_t i = 0; (action = action_at(actions_own(app), i)); i++) {
        if (more && i == actions_own(app)->count)
            hints = phrase_of("%s%s%s", hints.text, *hints.text ? "  " : "", more);
        if (action->bar && actions_find_key(app, action->keys[0]) == action)
            hints = phrase_of("%s%s%s", hints.text, *hints.text ? "  " : "", action->bar);
    }
    return hints;
}

struct phrase findings_change(const struct app *app, double cost, double peak)
{
    const struct graph *graph = app->session->graph;
    const struct phrase first =
        peak != 0 ? phrase_of("peak %s, ", say_rise(graph, peak).text) : (struct phrase){""};
    return phrase_of("%s%s %s", first.text, model_name(app->session->model),
                     say_change(graph, cost).text);
}

void findings_describe_outcome(struct text *text, const struct app *app,
                               const struct diagnosis_report *report, struct totals after)
{
    const struct totals now = session_profile(app->session)->totals;
    text_printf(text, "%s %s", model_name(report->model), app_cost(app, after.cost).text);
    const char *best = report->best_is_optimal ? "the optimum" : "the best known";
    if (report->diagnosis.lowers_peak) {
        text_printf(text, " and a peak of %s.", say_size(report->graph, after.peak).text);
        return;
    }
    if (!number_less(report->diagnosis.best_cost, after.cost))
        text_printf(text, ", %s", report->best_is_optimal ? "which is optimal" : best);
    else if (report->diagnosis.best_cost > 0)
        text_printf(text, ", %s %s",
                    number_above(number_excess(after.cost, report->diagnosis.best_cost)).text,
                    best);
    if (after.peak != now.peak)
        text_printf(text, "; the peak %s to %s", after.peak < now.peak ? "falls" : "rises",
                    app_size(app, after.peak).text);
    text_add(text, ".");
}

void findings_describe_item(struct text *text, const struct app *app,
                            struct item_difference difference)
{
    const struct session *session = app->session;
    const struct lifetime life = lifetime_of(&session->schedule, session->model, difference.item);
    text_printf(text, "It is held for %s, from step %zu to ", app_time(app, life.time).text,
                life.made_at + 1);
    if (life.last_consumer == NONE)
        text_add(text, "the end.");
    else
        text_printf(text, "step %zu.", life.freed_at + 1);
    text_printf(text, " The best order holds it for %s.",
                app_time(app, difference.other_time).text);
    const char *where = item_origin(session->graph, session->model, difference.item);
    if (where)
        text_printf(text, " From %s.", where);
}

void findings_draw_chart(struct app *app, struct rect area, const char *title, struct chart chart)
{
    canvas_fit(&app->canvas, area.x, area.y, area.width, STYLE_STRONG, title);
    chart_show(app, (struct rect){area.x, area.y + 1, area.width, area.height - 1}, chart);
}

void findings_draw_outcome(struct app *app, struct rect area, const char *title,
                           const struct schedule *outcome, size_t task)
{
    const struct schedule *schedule = &app->session->schedule;
    const enum model model = app->session->model;
    const double ceiling =
        fmax(schedule->profile[model].totals.peak, outcome->profile[model].totals.peak);
    const int width = (area.width - 3) / 2;
    findings_draw_chart(app, (struct rect){area.x, area.y, width, area.height}, "Memory now",
                        (struct chart){.timeline = timeline_of(schedule, app->session->model),
                                       .step = schedule->step_of[task],
                                       .ceiling = ceiling});
    findings_draw_chart(app, (struct rect){rect_right(area) - width, area.y, width, area.height},
                        title,
                        (struct chart){.timeline = timeline_of(outcome, app->session->model),
                                       .step = outcome->step_of[task],
                                       .ceiling = ceiling});
}
