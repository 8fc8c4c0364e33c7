#include "explore/lesson/phase_lesson.h"
#include "tui/action/ordering.h"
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

static bool tick(struct app *app)
{
    const bool working = phase_lesson_poll(current(app), 0);
    return lesson_price(lesson_on_screen(app)) || working;
}

static void select_by(struct app *app, int by)
{
    phase_lesson_select(current(app), lesson_chain_beside(app, by));
}

static void set_last(struct app *app)
{
    struct error why_not;
    lesson_report(app, phase_lesson_set_last(current(app), &why_not), &why_not);
}

static void resize(struct app *app, int direction)
{
    struct error why_not;
    const bool by_hand = lesson_on_screen(app)->shown == SHOWN_HAND;
    const bool resized = phase_lesson_resize(current(app), direction > 0, &why_not);
    lesson_report(app, resized, &why_not);
    if (resized && by_hand)
        app_say(app, "Your cut gives way to the best one for this size.");
    phase_lesson_poll(current(app), app_patience(app));
}

static void replay(struct app *app)
{
    background_hold(&app->search);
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

static void turn(struct app *app, int direction)
{
    phase_lesson_turn(current(app), direction > 0, false);
}

static void skip(struct app *app, int direction)
{
    phase_lesson_turn(current(app), direction > 0, true);
}

static const struct action actions[] = {
    ACTION({PRESS_ENTER}, "Enter open sample", NULL, lesson_key_open_sample,
           .when = lesson_needs_graph),
    ACTION({'m'}, "m switch model", NULL, ordering_switch_model, .when = lesson_needs_model),
    ACTION({PRESS_TAB}, "Tab stage", "next stage of the lesson", .run_with = lesson_key_stage, 1,
           .when = lesson_applies),
    ACTION({PRESS_BACK_TAB}, NULL, "previous stage", .run_with = lesson_key_stage, -1,
           .when = lesson_applies),
    ACTION({'.'}, ",. join", "next join of compression, or move of a replay", .run_with = turn, 1,
           .when = is_joining),
    ACTION({'.'}, ",. move", NULL, .run_with = turn, 1, .when = is_replaying),
    ACTION({','}, NULL, "previous join or move", .run_with = turn, -1, .when = has_turns),
    ACTION({')'}, "() accepted", "all the joins, or the next accepted move", .run_with = skip, 1,
           .when = is_replaying),
    ACTION({')'}, ") all", NULL, .run_with = skip, 1, .when = is_joining),
    ACTION({'('}, NULL, "no joins, or the previous accepted move", .run_with = skip, -1,
           .when = has_turns),
    ACTION({'R'}, "R again", NULL, replay, .when = is_replaying),
    ACTION({PRESS_UP, 'k'}, NULL, "select the chain above", .run_with = select_by, -1,
           .when = lesson_applies),
    ACTION({PRESS_DOWN, 'j'}, "↑↓ chain", "select the chain below", .run_with = select_by, 1,
           .when = lesson_applies),
    ACTION({'['}, NULL, "move its cut towards the root", .run_with = lesson_key_cut, -1,
           .when = lesson_applies),
    ACTION({']'}, "[] cut", "move its cut away from the root", .run_with = lesson_key_cut, 1,
           .when = lesson_applies),
    ACTION({'H'}, "H last", "make its head the last", set_last, .when = lesson_applies),
    ACTION({'+'}, "+- root", "double the root's size; the file is untouched", .run_with = resize, 1,
           .when = lesson_applies),
    ACTION({'-'}, NULL, "halve the root's size, down to 0", .run_with = resize, -1,
           .when = lesson_applies),
    ACTION({'R'}, "R replay", "replay local-search; again for another seed", replay,
           .when = lesson_applies),
};

const struct view view_phases = {
    .keys = {"Phases", actions, COUNT_OF(actions), &lesson_keys},
    .open = open_view,
    .close = close_view,
    .draw = lesson_view_draw,
    .tick = tick,
    .refusal = lesson_refusal,
};
