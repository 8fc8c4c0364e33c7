#include "explore/lesson/min_cut_lesson.h"
#include "tui/action/ordering.h"
#include "tui/app/app.h"
#include "tui/lesson/lesson_view.h"
#include "tui/widget/chart.h"
#include "tui/widget/menu.h"
#include "tui/widget/reason_view.h"
#include "tui/widget/widgets.h"

#define LEAST_PROFILE 6

static struct min_cut_lesson *current(struct app *app)
{
    return (struct min_cut_lesson *)lesson_on_screen(app);
}

static void *open_view(struct app *app)
{
    return min_cut_lesson_new(app->session);
}

static void close_view(void *state)
{
    min_cut_lesson_free(state);
}

static bool shows_floor(struct app *app)
{
    return !lesson_applies(app);
}

static void add_footnote(struct text *footnote, struct app *app, const struct min_cut_lesson *own)
{
    const struct graph *graph = app->session->graph;
    if (own->lesson.obstacle == OBSTACLE_WIDE)
        text_add(footnote,
                 graph->node_count > 0 || graph->has_scratch
                     ? "The lesson on pumpkins does not count data nodes or scratch; this does."
                     : "The lesson on pumpkins frees data at a task's start: E switches to that.");
    else if (own->parts.count > 0)
        text_add(footnote, app->session->model == MODEL_WLA
                               ? "v opens the lesson on the min-cut for one fork of this graph."
                               : "m and then v open the lesson on the min-cut for one fork.");
}

/* The Min-cut view of a graph that is no pumpkin of the paper's model. */
static void floor_view_draw(struct app *app, struct rect area, const struct min_cut_lesson *own)
{
    const struct session *session = app->session;
    const struct wavefront *floor = floor_lesson_floor(own->floor);
    struct reason reason = {0};
    floor_lesson_describe(own->floor, "╱", &reason);
    add_footnote(&reason.footnote, app, own);
    bool cut_off;
    const int rule = lesson_words_draw(app, area, &reason, &cut_off);
    totals_draw(app, rect_row(frame_inside(area), area.height - 3), &session->schedule,
                session->step);
    /* The profile keeps its height from step to step, however many items there are. */
    struct rect profile = {area.x, area.y, area.width, rule - area.y + 1};
    const int rows = min_int(profile.height - 3 - LEAST_PROFILE, max_int(area.height / 4 - 1, 4));
    if (rows >= 2) {
        profile.height -= rows + 1;
        const struct rect items = {area.x, rect_bottom(profile) - 1, area.width,
                                   rule - rect_bottom(profile) + 2};
        frame_draw(&app->canvas, items);
        reason_draw_picture(&app->canvas, frame_inside(items), &reason);
        const struct least_cut *cut = floor_lesson_cut(own->floor);
        if (cut)
            frame_title(&app->canvas, items, false, "Min-cut at %s: size %s, %zu item%s",
                        say_task(session->graph, session_task(session)).text,
                        app_size(app, cut->memory).text, cut->item_count, plural(cut->item_count));
    }
    chart_show(app, rect_inset(profile, 1, 1),
               (struct chart){.timeline = session_timeline(session),
                              .step = session->step,
                              .floor = floor ? floor->floor : NULL});
    frame_title(&app->canvas, area, false, "%s The profile, and its floor ╱", reason.question);
    reason_free(&reason);
}

static void draw(struct app *app, struct rect area)
{
    if (shows_floor(app))
        floor_view_draw(app, area, current(app));
    else
        lesson_view_draw(app, area);
}

/* A short wait spares a small graph the screen that says that work goes on. */
static bool tick(struct app *app)
{
    if (shows_floor(app))
        return floor_lesson_poll(current(app)->floor, app_patience(app) / 20);
    return lesson_price(lesson_on_screen(app));
}

static void select_item(struct app *app, int by)
{
    struct floor_lesson *floor = current(app)->floor;
    const struct least_cut *cut = floor_lesson_cut(floor);
    struct list list = {.selected = floor->top};
    list_move(&list, by, cut ? cut->item_count + app->session->graph->has_scratch : 0);
    floor->top = list.selected;
}

static void go_to_worst(struct app *app)
{
    const size_t step = floor_lesson_worst_step(current(app)->floor);
    if (step == NONE)
        app_warn(app, "The floor is still being worked out.");
    else
        session_go(app->session, step);
}

static bool has_parts(struct app *app)
{
    return current(app)->parts.count > 0 && app->session->model == MODEL_WLA;
}

static void take_part(struct app *app, const struct menu_entry *entry, const char *typed)
{
    (void)typed;
    if (!entry)
        return;
    app_close_dialog(app);
    min_cut_lesson_pick(current(app), entry->kind < 0 ? NONE : (size_t)entry->kind);
}

static void pick_part(struct app *app)
{
    const struct min_cut_lesson *own = current(app);
    struct menu *menu = menu_open(app, "Parallel parts", "No part has that name.", take_part);
    if (own->part != NONE)
        menu_add(menu,
                 (struct menu_entry){.name = "the whole graph",
                                     .summary = "what every order must hold",
                                     .kind = -1},
                 false);
    struct text name = {0};
    for (size_t i = 0; i < own->parts.count; i++) {
        const struct sp_part *part = &own->parts.parts[i];
        text_clear(&name);
        min_cut_lesson_name_part(own, i, &name);
        const struct phrase summary =
            phrase_of("%zu branches, %zu tasks", part->branch_count, part->task_count);
        menu_add(menu,
                 (struct menu_entry){.name = name.data,
                                     .summary = summary.text,
                                     .detail =
                                         "Inner parts come first. Each is merged into one "
                                         "chain, which is then a branch of the part around it.",
                                     .kind = (int)i},
                 i == own->part);
    }
    text_free(&name);
}

static const struct action actions[] = {
    ACTION({'m'}, "m switch model", NULL, ordering_switch_model, .when = lesson_needs_model),
    NAMED("next-stage", {PRESS_TAB}, "Tab stage", "go to the next stage of the lesson",
          .run_with = lesson_key_stage, 1, .when = lesson_is_staged, .main = "Tab next stage"),
    NAMED("previous-stage", {PRESS_BACK_TAB}, NULL, "go to the previous stage of the lesson",
          .run_with = lesson_key_stage, -1, .when = lesson_is_staged),
    NAMED("sample", {0}, NULL, "open a pumpkin on which this lesson works", lesson_key_open_sample,
          .also = "example"),
    NAMED("part", {'v'}, "v part", "pick a parallel part, or the whole graph", pick_part,
          .when = has_parts, .main = "v pick a parallel part"),
    NAMED("down", {PRESS_DOWN, 'j'}, "↑↓ item", "scroll the items on", .run_with = select_item, 1,
          .when = shows_floor, .main = "↑↓ scroll the items"),
    NAMED("up", {PRESS_UP, 'k'}, NULL, "scroll the items back", .run_with = select_item, -1,
          .when = shows_floor),
    NAMED("above-floor", {'c'}, "c most above floor",
          "go to the step with most area above the floor", go_to_worst, .when = shows_floor,
          .main = "c go to most above the floor"),
    NAMED("export", {'e'}, "e slide", "export this stage as a figure for a slide",
          lesson_key_export, .when = shows_floor, .example = "floor.svg",
          .also = "save svg picture image lesson", .main = "e export the stage as a slide"),
    ACTION({PRESS_DOWN, 'j'}, "↑↓ select", NULL, .run_with = lesson_key_select, 1,
           .when = lesson_has_choice),
    ACTION({']'}, "[] cut", NULL, .run_with = lesson_key_cut, 1, .when = lesson_is_in_hand),
    NAMED("cut-earlier", {'['}, NULL, "move the chain's cut towards the root",
          .run_with = lesson_key_cut, -1, .when = lesson_applies,
          .main = "[] move the chain's cut"),
    NAMED("cut-later", {']'}, NULL, "move the chain's cut away from the root",
          .run_with = lesson_key_cut, 1, .when = lesson_applies),
};

const struct view view_min_cut = {
    .keys = {"Min-cut", actions, COUNT_OF(actions), &lesson_keys},
    .about = "The least that every order must hold, and how far this order is above it.",
    .open = open_view,
    .close = close_view,
    .draw = draw,
    .tick = tick,
    .applies = lesson_applies,
    .refusal = lesson_refusal,
    .current_task = lesson_current_task,
    .remember = lesson_remember,
    .recall = lesson_recall,
};
