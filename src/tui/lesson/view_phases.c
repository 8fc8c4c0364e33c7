#include "explore/lesson/phase_lesson.h"
#include "io/file/samples.h"
#include "tui/action/documents.h"
#include "tui/action/ordering.h"
#include "tui/app/views.h"
#include "tui/lesson/lesson_view.h"

static struct phase_lesson *current(struct app *app)
{
    return (struct phase_lesson *)lesson_on_screen(app);
}

static void *open_view(struct app *app)
{
    return phase_lesson_new(app->session);
}

static void close_view(void *state)
{
    phase_lesson_free(state);
}

static void draw(struct app *app, struct rect area)
{
    lesson_view_draw(app, area,
                     "Phases arise under single data, where one root feeds several chains: a "
                     "k-chain, or a pumpkin if the chains meet again. The root's data is shared, "
                     "and phase 1 lasts until it is freed.",
                     FIRST_SAMPLE);
}

static bool tick(struct app *app)
{
    const bool working = phase_lesson_poll(current(app), 0);
    return lesson_price(lesson_on_screen(app)) || working;
}

static void open_sample(struct app *app)
{
    documents_open_sample(app, FIRST_SAMPLE);
}

static void select_up(struct app *app)
{
    phase_lesson_select(current(app), max_size(current(app)->lesson.chain, 1) - 1);
}

static void select_down(struct app *app)
{
    phase_lesson_select(current(app), current(app)->lesson.chain + 1);
}

static void set_last(struct app *app)
{
    struct error why_not;
    lesson_report(app, phase_lesson_set_last(current(app), &why_not), &why_not);
}

static void resize(struct app *app, bool larger)
{
    struct error why_not;
    const bool by_hand = lesson_on_screen(app)->shown == SHOWN_HAND;
    const bool resized = phase_lesson_resize(current(app), larger, &why_not);
    lesson_report(app, resized, &why_not);
    if (resized && by_hand)
        app_say(app, "Your cut gives way to the best one for this size.");
    phase_lesson_poll(current(app), app_patience(app));
}

static void grow_root(struct app *app)
{
    resize(app, true);
}

static void shrink_root(struct app *app)
{
    resize(app, false);
}

static void replay(struct app *app)
{
    search_hold(&app->search);
    phase_lesson_replay(current(app), app->search.settings.seed);
    phase_lesson_poll(current(app), app_patience(app));
}

static bool is_replaying(struct app *app)
{
    return lesson_on_screen(app)->shown == SHOWN_REPLAY;
}

static bool is_joining(struct app *app)
{
    return lesson_applies(app) && !is_replaying(app) &&
           lesson_on_screen(app)->stage == STAGE_COMPRESSION;
}

static bool has_turns(struct app *app)
{
    return is_joining(app) || is_replaying(app);
}

static void turn_on(struct app *app)
{
    phase_lesson_turn(current(app), true, false);
}

static void turn_back(struct app *app)
{
    phase_lesson_turn(current(app), false, false);
}

static void skip_on(struct app *app)
{
    phase_lesson_turn(current(app), true, true);
}

static void skip_back(struct app *app)
{
    phase_lesson_turn(current(app), false, true);
}

static const struct action actions[] = {
    {{PRESS_ENTER}, "Enter open sample", NULL, open_sample, lesson_needs_graph},
    {{'m'}, "m switch model", NULL, ordering_switch_model, lesson_needs_model},
    {{PRESS_TAB}, "Tab stage", "next stage of the lesson", lesson_key_next_stage, lesson_applies},
    {{PRESS_BACK_TAB}, NULL, "previous stage", lesson_key_previous_stage, lesson_applies},
    {{'.'}, ",. join", "next join of compression, or move of a replay", turn_on, is_joining},
    {{'.'}, ",. move", NULL, turn_on, is_replaying},
    {{','}, NULL, "previous join or move", turn_back, has_turns},
    {{')'}, "() accepted", "all the joins, or the next accepted move", skip_on, is_replaying},
    {{')'}, ") all", NULL, skip_on, is_joining},
    {{'('}, NULL, "no joins, or the previous accepted move", skip_back, has_turns},
    {{'R'}, "R again", NULL, replay, is_replaying},
    {{PRESS_UP, 'k'}, NULL, "select the chain above", select_up, lesson_applies},
    {{PRESS_DOWN, 'j'}, "↑↓ chain", "select the chain below", select_down, lesson_applies},
    {{'['}, NULL, "move its cut towards the root", lesson_key_cut_earlier, lesson_applies},
    {{']'}, "[] cut", "move its cut away from the root", lesson_key_cut_later, lesson_applies},
    {{'H'}, "H last", "make its head the last", set_last, lesson_applies},
    {{'+'}, "+- root", "double the root's size; the file is untouched", grow_root, lesson_applies},
    {{'-'}, NULL, "halve the root's size, down to 0", shrink_root, lesson_applies},
    {{'R'}, "R replay", "replay local-search; again for another seed", replay, lesson_applies},
#include "tui/lesson/lesson_keys.inc"
};

const struct view view_phases = {
    .keys = {"Phases", actions, COUNT_OF(actions)},
    .open = open_view,
    .close = close_view,
    .draw = draw,
    .tick = tick,
};
