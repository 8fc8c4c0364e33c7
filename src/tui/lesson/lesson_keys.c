/* The keys that both lessons have. */
#include "tui/app/views.h"
#include "tui/lesson/lesson_view.h"

struct lesson *lesson_on_screen(struct app *app)
{
    struct lesson *lesson = app_state(app);
    const bool by_hand = lesson->shown == SHOWN_HAND;
    lesson_update(lesson);
    if (by_hand && lesson->shown != SHOWN_HAND)
        app_say(app, "%s%sYour cut is dropped.", text_string(&app->message),
                app->message.length ? " " : "");
    return lesson;
}

bool lesson_applies(struct app *app)
{
    return lesson_on_screen(app)->obstacle == OBSTACLE_NONE;
}

bool lesson_is_staged(struct app *app)
{
    return lesson_applies(app) && lesson_on_screen(app)->kind->model == app->session->model;
}

bool lesson_needs_model(struct app *app)
{
    return !lesson_is_staged(app) && !lesson_needs_graph(app);
}

bool lesson_needs_graph(struct app *app)
{
    return lesson_on_screen(app)->obstacle == OBSTACLE_GRAPH;
}

bool lesson_on_trial(struct app *app)
{
    return lesson_is_trial(lesson_on_screen(app));
}

bool lesson_can_drop(struct app *app)
{
    return lesson_on_trial(app) && !app->playing;
}

void lesson_report(struct app *app, bool done, const struct error *why_not)
{
    struct lesson *lesson = lesson_on_screen(app);
    if (!done) {
        app_warn(app, "No change: %s.", why_not->message);
        return;
    }
    search_hold(&app->search);
    while (!lesson->cut_shown)
        lesson_set_stage(lesson, lesson->stage + 1);
}

void lesson_key_next_stage(struct app *app)
{
    struct lesson *lesson = lesson_on_screen(app);
    const size_t by = lesson->shown != SHOWN_REPLAY;
    lesson_set_stage(lesson, (lesson->stage + by) % lesson->kind->stage_count);
}

void lesson_key_previous_stage(struct app *app)
{
    struct lesson *lesson = lesson_on_screen(app);
    const size_t count = lesson->kind->stage_count;
    lesson_set_stage(lesson, (lesson->stage + count - (lesson->shown != SHOWN_REPLAY)) % count);
}

static void move_cut(struct app *app, bool later)
{
    struct lesson *lesson = lesson_on_screen(app);
    struct cut before = cut_copy(lesson->lanes, &lesson->cut);
    struct error why_not;
    lesson_report(app, lesson_move(lesson, later, &why_not), &why_not);
    const size_t last = lesson->cut.last_chain;
    if (last != before.last_chain && last != lesson->chain)
        app_say(app, "%s takes over as the last head%s.", say_place(lesson, last, 1).text,
                before.length[last] > 1 ? ", so its chain's cut comes back to it" : "");
    cut_free(&before);
}

void lesson_key_cut_earlier(struct app *app)
{
    move_cut(app, false);
}

void lesson_key_cut_later(struct app *app)
{
    move_cut(app, true);
}

void lesson_key_best(struct app *app)
{
    struct lesson *lesson = lesson_on_screen(app);
    const bool known = lesson->best->order != NULL;
    const bool was_trial = lesson_is_trial(lesson);
    lesson_take_best(lesson);
    if (known && !was_trial && !lesson_is_trial(lesson))
        app_say(app, "No better order is known.");
    else
        lesson_report(app, known, &(struct error){"the optimum is still being sought"});
}

void lesson_key_adopt(struct app *app)
{
    const double before = session_cost(app->session);
    const bool changed = lesson_adopt(lesson_on_screen(app));
    views_show(app, VIEW_WALK);
    if (changed)
        app_say(app, "Adopted the order: %s %s. u goes back.", model_name(app->session->model),
                number_signed(app_cost(app, session_cost(app->session) - before, false)).text);
}

void lesson_key_drop(struct app *app)
{
    lesson_follow(lesson_on_screen(app));
}

void lesson_key_fold(struct app *app)
{
    struct lesson *lesson = lesson_on_screen(app);
    lesson_fold(lesson, !lesson->folded);
    app_say(app, lesson->folded ? "Blocks are folded, at the stages that have them."
                                : "Blocks are unfolded.");
}

void lesson_key_zoom(struct app *app)
{
    struct lesson *lesson = lesson_on_screen(app);
    if (lesson->zoom == ZOOM_NOTHING && lesson->words_cut)
        lesson->zoom = ZOOM_WORDS;
    else
        lesson->zoom = lesson->zoom == ZOOM_LANES ? ZOOM_NOTHING : ZOOM_LANES;
}

void lesson_key_peak(struct app *app)
{
    struct lesson *lesson = lesson_on_screen(app);
    lesson_go(lesson, lesson->schedule.profile[app->session->model].totals.peak_step);
}

void lesson_key_cut(struct app *app)
{
    struct lesson *lesson = lesson_on_screen(app);
    lesson_go(lesson, lesson->cut_step);
}

void lesson_key_refuse(struct app *app)
{
    app_warn(app, "This order is only a trial: Enter adopts it, and Esc drops it.");
}
