#include "explore/lesson/min_cut_lesson.h"
#include "tui/action/documents.h"
#include "tui/action/ordering.h"
#include "tui/app/views.h"
#include "tui/lesson/lesson_view.h"
#include "tui/widget/menu.h"

#define SAMPLE "pumpkin-wla.dot"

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

static void draw(struct app *app, struct rect area)
{
    lesson_view_draw(app, area,
                     "A min-cut orders a pumpkin under multiple data: chains that start at one "
                     "task and meet at another. Each parallel part of a series-parallel graph is "
                     "such a pumpkin too.",
                     SAMPLE);
}

static bool tick(struct app *app)
{
    return lesson_price(lesson_on_screen(app));
}

static void open_sample(struct app *app)
{
    documents_open_sample(app, SAMPLE);
}

static void select_up(struct app *app)
{
    lesson_select(lesson_on_screen(app), max_size(lesson_on_screen(app)->chain, 1) - 1);
}

static void select_down(struct app *app)
{
    lesson_select(lesson_on_screen(app), lesson_on_screen(app)->chain + 1);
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
    const struct min_cut_lesson *cutting = current(app);
    struct menu *menu = menu_open(app, "Parallel parts", "No part has that name.", take_part);
    struct text name = {0};
    struct text summary = {0};
    for (size_t i = 0; i < cutting->parts.count; i++) {
        const struct sp_part *part = &cutting->parts.parts[i];
        text_clear(&name);
        text_clear(&summary);
        min_cut_lesson_name_part(cutting, i, &name);
        text_printf(&summary, "%zu branches, %zu tasks", part->branch_count, part->task_count);
        menu_add(menu,
                 (struct menu_entry){.name = name.data,
                                     .summary = summary.data,
                                     .detail =
                                         "Inner parts come first. Each is merged into one "
                                         "chain, which is then a branch of the part around it.",
                                     .kind = (int)i},
                 i == cutting->part);
    }
    text_free(&name);
    text_free(&summary);
}

static const struct action actions[] = {
    {{PRESS_ENTER}, "Enter open sample", NULL, open_sample, lesson_needs_graph},
    {{'m'}, "m switch model", NULL, ordering_switch_model, lesson_needs_model},
    {{PRESS_TAB}, "Tab stage", "next stage of the lesson", lesson_key_next_stage, lesson_is_staged},
    {{PRESS_BACK_TAB}, NULL, "previous stage", lesson_key_previous_stage, lesson_is_staged},
    {{'v'}, "v part", "pick a parallel part of a series-parallel graph", pick_part, has_parts},
    {{PRESS_UP, 'k'}, NULL, "select the chain above", select_up, lesson_applies},
    {{PRESS_DOWN, 'j'}, "↑↓ chain", "select the chain below", select_down, lesson_applies},
    {{']'}, "[] cut", "move its cut towards the sink", lesson_key_cut_later, lesson_is_staged},
    {{']'}, NULL, NULL, lesson_key_cut_later, lesson_applies},
    {{'['}, NULL, "move its cut towards the root", lesson_key_cut_earlier, lesson_applies},
#include "tui/lesson/lesson_keys.inc"
};

const struct view view_min_cut = {
    .keys = {"Min-cut", actions, COUNT_OF(actions)},
    .open = open_view,
    .close = close_view,
    .draw = draw,
    .tick = tick,
};
