#include "tui/workers/advice_dialog.h"

#include "explore/diagnosis/peak.h"
#include "explore/reason/wording.h"
#include "explore/workers/run_advice.h"
#include "tui/widget/key_bar.h"
#include "tui/workers/cap_table.h"

#define MOST_KINDS 3

struct advice_dialog {
    struct dialog dialog;
    struct live_curve live;
    struct run_advice advice; /* it has a verdict once the curve is made */
    struct text at_peak;
    struct list list;
};

static struct advice_dialog *current(struct app *app)
{
    return (struct advice_dialog *)app->dialog;
}

static void describe_peak(struct text *text, const struct session *session)
{
    const struct schedule *schedule = &session->schedule;
    const enum grouping by = session->by_kind ? GROUP_BY_KIND : GROUP_BY_ITEM;
    const struct item_groups groups =
        peak_groups(schedule, session->model, &session->kinds, NONE, by);
    text_printf(text, "The peak is %s",
                say_size(session->graph, session_profile(session)->totals.peak).text);
    for (size_t i = 0; i < min_size(groups.count, MOST_KINDS); i++) {
        const struct item_group *group = &groups.list[i];
        text_printf(
            text, "%s %s of %s", i == 0 ? ":" : ",", say_size(session->graph, group->size).text,
            say_label(peak_group_label(schedule, session->model, &session->kinds, group, by)).text);
        if (group->where)
            text_printf(text, " (%s)", say_where(group->where, group->where_count).text);
    }
    text_add(text, groups.count > MOST_KINDS ? ", and more." : ".");
    free(groups.list);
}

static bool tick(struct app *app)
{
    struct advice_dialog *state = current(app);
    if (live_curve_poll(&state->live, 0))
        return true;
    if (state->advice.verdict.length == 0) {
        state->advice =
            run_advice_of(&state->live.request, &app->session->schedule, &state->live.curve);
        const size_t advised =
            state->advice.reads_ahead ? state->advice.cure : state->advice.reordered;
        state->list.selected = advised == NONE ? 0 : advised;
    }
    return false;
}

static void draw(struct app *app, struct dialog *dialog)
{
    struct advice_dialog *state = (struct advice_dialog *)dialog;
    const struct session *session = app->session;
    struct canvas *canvas = &app->canvas;
    const struct rect frame = {0, 1, canvas->width, canvas->height - 2};
    canvas_fill(canvas, (struct rect){0, 1, canvas->width, canvas->height - 1}, STYLE_PLAIN, " ");
    frame_draw(canvas, frame);
    frame_title(canvas, frame, false, "Why this run holds what it does");
    struct rect area = frame_inside(frame);
    const struct rect outer = canvas_clip(canvas, area);
    struct text words = text_of("%s%s%s", text_string(&state->advice.verdict),
                                state->advice.verdict.length ? "\n" : "", state->at_peak.data);
    const double best = session->best[session->model].totals.cost;
    /* The advice takes a log without its pauses, which no plan has. */
    const double own = state->advice.own.cost;
    if (number_less(best, own))
        text_printf(&words, " The best plan known has %s less %s; b takes it from the walk.",
                    number_percent(1 - best / own).text, model_name(session->model));
    const int rows = canvas_wrap(canvas, area, STYLE_PLAIN, words.data) + 1;
    text_free(&words);
    canvas_fit(canvas, area.x, area.y + rows, area.width, STYLE_STRONG,
               "Auto's order as priorities, with tasks held back under a cap:");
    area.y += rows + 1;
    area.height = max_int(area.height - rows - 1, 0);
    cap_table_draw(app, area, &state->live, &state->list, state->advice.own.makespan, true, NULL);
    canvas->clip = outer;
    key_bar_draw(app, 1);
}

static void select_by(struct app *app, int by)
{
    list_move(&current(app)->list, by, cap_table_count(&current(app)->live));
}

static bool is_ready(struct app *app)
{
    return cap_table_count(&current(app)->live) > 0;
}

static void take(struct app *app)
{
    struct advice_dialog *state = current(app);
    cap_table_take(app, &state->live, state->list.selected);
    app_close_dialog(app);
}

static const struct action actions[] = {
    NAMED("up", {PRESS_UP, 'k'}, "↑↓ select", "select the lower cap", .run_with = select_by, -1,
          .when = is_ready, .main = "↑↓ select a cap"),
    NAMED("down", {PRESS_DOWN, 'j'}, NULL, "select the higher cap", .run_with = select_by, 1,
          .when = is_ready),
    NAMED("take", {PRESS_ENTER}, "Enter take", "take the selected run, and its cap", take,
          .when = is_ready, .main = "Enter take the run, and its cap"),
    NAMED("close", {PRESS_ESCAPE, 'q', 'x'}, NULL, "go back to the walk", app_close_dialog,
          .main = "Esc go back"),
};

static const struct action_table keys = {"Explain", actions, COUNT_OF(actions), NULL};

static void release(struct dialog *dialog)
{
    struct advice_dialog *state = (struct advice_dialog *)dialog;
    live_curve_free(&state->live);
    text_free(&state->advice.verdict);
    text_free(&state->at_peak);
}

void advice_open(struct app *app)
{
    struct advice_dialog *state = NEW(struct advice_dialog, 1);
    state->dialog =
        (struct dialog){.draw = draw,
                        .keys = &keys,
                        .tick = tick,
                        .release = release,
                        .about = "A run holds too much if its order is poor, or if free workers "
                                 "read ahead of the rest. A cap holds them back."};
    background_hold(&app->search);
    describe_peak(&state->at_peak, app->session);
    app_open_dialog(app, &state->dialog);
    live_curve_start(&state->live, app->session, &app->search.settings, CAPS_BY_BANKER);
    live_curve_poll(&state->live, app_patience(app));
    tick(app);
}
