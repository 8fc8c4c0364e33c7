#include "explore/lesson/min_cut_lesson.h"
#include "tui/action/ordering.h"
#include "tui/lesson/lesson_view.h"
#include "tui/widget/menu.h"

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

static bool tick(struct app *app)
{
    return lesson_price(lesson_on_screen(app));
}

static void select_by(struct app *app, int by)
{
    lesson_select(lesson_on_screen(app), lesson_chain_beside(app, by));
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
    min_cut_lesson_pick(current(app), (size_t)entry->kind);
}

static void pick_part(struct app *app)
{
    const struct min_cut_lesson *own = current(app);
    struct menu *menu = menu_open(app, "Parallel parts", "No part has that name.", take_part);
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
    ACTION({PRESS_ENTER}, "Enter open sample", NULL, lesson_key_open_sample,
           .when = lesson_needs_graph),
    ACTION({'m'}, "m switch model", NULL, ordering_switch_model, .when = lesson_needs_model),
    ACTION({PRESS_TAB}, "Tab stage", "next stage of the lesson", .run_with = lesson_key_stage, 1,
           .when = lesson_is_staged),
    ACTION({PRESS_BACK_TAB}, NULL, "previous stage", .run_with = lesson_key_stage, -1,
           .when = lesson_is_staged),
    ACTION({'v'}, "v part", "pick a parallel part of a series-parallel graph", pick_part,
           .when = has_parts),
    ACTION({PRESS_UP, 'k'}, NULL, "select the chain above", .run_with = select_by, -1,
           .when = lesson_applies),
    ACTION({PRESS_DOWN, 'j'}, "↑↓ chain", "select the chain below", .run_with = select_by, 1,
           .when = lesson_applies),
    ACTION({']'}, "[] cut", "move its cut towards the sink", .run_with = lesson_key_cut, 1,
           .when = lesson_is_staged),
    ACTION({']'}, NULL, NULL, .run_with = lesson_key_cut, 1, .when = lesson_applies),
    ACTION({'['}, NULL, "move its cut towards the root", .run_with = lesson_key_cut, -1,
           .when = lesson_applies),
};

const struct view view_min_cut = {
    .keys = {"Min-cut", actions, COUNT_OF(actions), &lesson_keys},
    .open = open_view,
    .close = close_view,
    .draw = lesson_view_draw,
    .tick = tick,
    .refusal = lesson_refusal,
};
