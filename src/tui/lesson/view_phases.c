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

/* Names the other chains whose split is not where it was. */
static void add_moved_chains(struct text *news, const struct lesson *lesson,
                             const struct cut *before)
{
    size_t *heads = NEW(size_t, lesson->lanes->chains.count);
    size_t count = 0;
    for (size_t chain = 0; chain < lesson->lanes->chains.count; chain++)
        if (lesson->cut.length[chain] != before->length[chain])
            heads[count++] = lanes_task(lesson->lanes, chain, 0);
    if (count > 0)
        text_printf(news, " The split moved on %zu chain%s: %s.", count, plural(count),
                    say_tasks(lesson->lanes->graph, heads, count, 24).text);
    free(heads);
}

static void set_last(struct app *app)
{
    struct lesson *lesson = lesson_on_screen(app);
    lesson_take_in_hand(app);
    phase_lesson_poll(current(app), app_patience(app));
    struct cut before = cut_copy(lesson->lanes, &lesson->cut);
    struct error why_not;
    bool proven;
    const bool done = phase_lesson_set_last(current(app), &proven, &why_not);
    lesson_report(app, done, &why_not);
    if (done) {
        struct text news = text_of("The %s with %s last.", proven ? "best order" : "walk's split",
                                   say_head(lesson->lanes, lesson->chain).text);
        add_moved_chains(&news, lesson, &before);
        app_say(app, "%s", news.data);
        text_free(&news);
    }
    cut_free(&before);
}

static void resize(struct app *app, int direction)
{
    struct error why_not;
    const bool by_hand = lesson_on_screen(app)->shown == SHOWN_HAND;
    const bool resized = phase_lesson_resize(current(app), direction > 0, &why_not);
    lesson_report(app, resized, &why_not);
    if (resized && !by_hand && current(app)->resized)
        app_say(app, "This size is only a trial: Esc goes back, and Enter keeps its order.");
    if (resized && by_hand)
        app_say(app, "Your trial gives way to the best order for this size.");
    phase_lesson_poll(current(app), app_patience(app));
}

static void replay(struct app *app)
{
    background_hold(&app->search);
    phase_lesson_replay(current(app), &app->search.settings);
    phase_lesson_poll(current(app), app_patience(app));
}

static bool is_replaying(struct app *app)
{
    return lesson_on_screen(app)->shown == SHOWN_REPLAY;
}

static bool shows_heads(struct app *app)
{
    return lesson_is_in_hand(app) ||
           (lesson_applies(app) && lesson_on_screen(app)->stage == STAGE_LAST_HEAD);
}

static bool shows_root(struct app *app)
{
    const size_t stage = lesson_on_screen(app)->stage;
    return lesson_applies(app) && stage >= STAGE_PHASES && stage <= STAGE_ROOT_SIZE;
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
    NAMED("sample", {PRESS_ENTER}, "Enter open sample", "open a graph on which this lesson works",
          lesson_key_open_sample, .when = lesson_needs_graph),
    ACTION({'m'}, "m switch model", NULL, ordering_switch_model, .when = lesson_needs_model),
    NAMED("next-stage", {PRESS_TAB}, "Tab stage", "go to the next stage of the lesson",
          .run_with = lesson_key_stage, 1, .when = lesson_applies, .main = "Tab next stage"),
    NAMED("previous-stage", {PRESS_BACK_TAB}, NULL, "go to the previous stage of the lesson",
          .run_with = lesson_key_stage, -1, .when = lesson_applies),
    NAMED("next-move", {'.'}, ",. move", "show the next move of the replay", .run_with = turn, 1,
          .when = is_replaying),
    NAMED("previous-move", {','}, NULL, "show the previous move of the replay", .run_with = turn,
          -1, .when = is_replaying),
    NAMED("next-accepted", {')'}, "() accepted", "show the next move that was accepted",
          .run_with = skip, 1, .when = is_replaying),
    NAMED("last-accepted", {'('}, NULL, "show the previous move that was accepted",
          .run_with = skip, -1, .when = is_replaying),
    ACTION({'R'}, "R again", NULL, replay, .when = is_replaying),
    /* The key bar lists a key only at the stages that are about it. */
    ACTION({PRESS_DOWN, 'j'}, "↑↓ select", NULL, .run_with = lesson_key_select, 1,
           .when = lesson_has_choice),
    ACTION({']'}, "[] split", NULL, .run_with = lesson_key_cut, 1, .when = lesson_is_in_hand),
    ACTION({'H'}, "H last", NULL, set_last, .when = shows_heads),
    ACTION({'+'}, "+- root size", NULL, .run_with = resize, 1, .when = shows_root),
    NAMED("split-earlier", {'['}, NULL, "move the chain's split towards the root",
          .run_with = lesson_key_cut, -1, .when = lesson_applies,
          .main = "[] move the chain's split"),
    NAMED("split-later", {']'}, NULL, "move the chain's split away from the root",
          .run_with = lesson_key_cut, 1, .when = lesson_applies),
    NAMED("last-head", {'H'}, NULL, "show the best order with this chain's head last", set_last,
          .when = lesson_applies, .main = "H make its head the last"),
    NAMED("double-root", {'+'}, NULL, "double the root's size, as a trial", .run_with = resize, 1,
          .when = lesson_applies, .also = "larger bigger increase",
          .main = "+- double or halve the root"),
    NAMED("halve-root", {'-'}, NULL, "halve the root's size, as a trial", .run_with = resize, -1,
          .when = lesson_applies, .also = "smaller decrease"),
    NAMED("replay", {'R'}, NULL, "replay random-cut or local-search, draw by draw", replay,
          .when = lesson_applies),
};

const struct view view_phases = {
    .keys = {"Phases", actions, COUNT_OF(actions), &lesson_keys},
    .about = "A lesson: why chains that share the root's data run in two phases.",
    .open = open_view,
    .close = close_view,
    .draw = lesson_view_draw,
    .tick = tick,
    .applies = lesson_applies,
    .refusal = lesson_refusal,
    .current_task = lesson_current_task,
    .remember = lesson_remember,
    .recall = lesson_recall,
};
