/* The keys that both lessons have. */
#include "explore/export/export.h"
#include "explore/lesson/min_cut_lesson.h"
#include "explore/lesson/slide.h"
#include "io/file/path.h"
#include "tui/action/documents.h"
#include "tui/action/saving.h"
#include "tui/lesson/lesson_view.h"

#include <string.h>

struct lesson *lesson_on_screen(struct app *app)
{
    struct lesson *lesson = app_state(app);
    const bool by_hand = lesson->shown == SHOWN_HAND;
    lesson_update(lesson);
    if (by_hand && lesson->shown != SHOWN_HAND)
        app_say(app, "%s%sYour trial is dropped.", text_string(&app->message),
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
    return !lesson_is_staged(app) &&
           (lesson_applies(app) || lesson_on_screen(app)->obstacle == OBSTACLE_MODEL);
}

bool lesson_needs_graph(struct app *app)
{
    return lesson_on_screen(app)->obstacle == OBSTACLE_GRAPH ||
           lesson_on_screen(app)->obstacle == OBSTACLE_WIDE;
}

static bool lesson_on_trial(struct app *app)
{
    return lesson_is_trial(lesson_on_screen(app));
}

static bool can_drop(struct app *app)
{
    return lesson_on_trial(app) && !app->play.on;
}

void lesson_report(struct app *app, bool done, const struct error *why_not)
{
    struct lesson *lesson = lesson_on_screen(app);
    if (!done) {
        app_warn(app, "No change: %s.", why_not->message);
        return;
    }
    background_hold(&app->search);
    if (!lesson->cut_shown)
        lesson_set_stage(lesson, lesson->kind->hand_stage);
}

void lesson_key_open_sample(struct app *app)
{
    documents_open_sample(app, lesson_on_screen(app)->kind->sample);
}

static bool lesson_has_examples(struct app *app)
{
    return lesson_is_staged(app) && lesson_stage_has(lesson_on_screen(app), STAGE_EXAMPLES);
}

bool lesson_is_in_hand(struct app *app)
{
    const struct lesson *lesson = lesson_on_screen(app);
    return lesson_is_staged(app) && lesson->stage == lesson->kind->hand_stage;
}

bool lesson_has_choice(struct app *app)
{
    return lesson_has_examples(app) || lesson_is_in_hand(app);
}

static size_t beside(size_t at, int direction)
{
    if (abs(direction) == FAR)
        return direction > 0 ? NONE - 1 : 0;
    return direction > 0 ? at + 1 : max_size(at, 1) - 1;
}

void lesson_key_select(struct app *app, int direction)
{
    struct lesson *lesson = lesson_on_screen(app);
    if (!lesson_has_examples(app)) {
        lesson_select(lesson, beside(lesson->chain, direction));
        return;
    }
    struct page page = page_of(lesson);
    lesson->example = beside(page.example, direction);
    page_free(&page);
}

void lesson_take_in_hand(struct app *app)
{
    struct lesson *lesson = lesson_on_screen(app);
    struct page page = page_of(lesson);
    lesson_select(lesson, page.chain);
    page_free(&page);
    if (lesson_is_staged(app))
        lesson_set_stage(lesson, lesson->kind->hand_stage);
}

/* From a replay, both directions go back to the stage that was left. */
void lesson_key_stage(struct app *app, int direction)
{
    struct lesson *lesson = lesson_on_screen(app);
    const size_t count = lesson->kind->stage_count;
    const size_t next = (lesson->stage + (direction > 0 ? 1 : count - 1)) % count;
    lesson_set_stage(lesson, lesson->shown == SHOWN_REPLAY ? lesson->stage : next);
}

void lesson_key_cut(struct app *app, int direction)
{
    struct error why_not;
    lesson_take_in_hand(app);
    lesson_report(app, lesson_move(lesson_on_screen(app), direction > 0, &why_not), &why_not);
}

static void show_best(struct app *app)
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

static void adopt(struct app *app)
{
    const double before = session_cost(app->session);
    const bool changed = lesson_adopt(lesson_on_screen(app));
    app_show_view(app, VIEW_WALK);
    if (changed)
        app_say(app, "Adopted the order: %s %s. u goes back.", model_name(app->session->model),
                number_signed(app_cost(app, session_cost(app->session) - before)).text);
}

static void drop(struct app *app)
{
    lesson_follow(lesson_on_screen(app));
}

static void fold(struct app *app)
{
    struct lesson *lesson = lesson_on_screen(app);
    lesson_fold(lesson, !lesson->folded);
    app_say(app, lesson->folded ? "Blocks are folded, at the stages that have them."
                                : "Blocks are unfolded.");
}

static void zoom(struct app *app)
{
    struct lesson *lesson = lesson_on_screen(app);
    if (lesson->screen.zoom == ZOOM_NOTHING && lesson->screen.words_cut)
        lesson->screen.zoom = ZOOM_WORDS;
    else
        lesson->screen.zoom = lesson->screen.zoom == ZOOM_LANES ? ZOOM_NOTHING : ZOOM_LANES;
}

static void go_to_peak(struct app *app)
{
    struct lesson *lesson = lesson_on_screen(app);
    lesson_go(lesson, lesson->schedule.profile[app->session->model].totals.peak_step);
}

static void go_to_cut(struct app *app)
{
    struct lesson *lesson = lesson_on_screen(app);
    lesson_go(lesson, lesson->cut_step);
}

static void write_export(struct app *app, void *path)
{
    struct lesson *lesson = lesson_on_screen(app);
    const char *title = app->source.title.data;
    struct error error;
    while (lesson_price(lesson))
        continue;
    bool written;
    if (!path_ends_in(path, ".svg"))
        written = export_session(path, app->session, title, app->session->step, &error);
    else if (lesson_applies(app))
        written = slide_write(path, lesson, title, &error);
    else /* only the Min-cut view has a picture then */
        written = slide_write_floor(path, ((struct min_cut_lesson *)lesson)->floor, title, &error);
    saving_report(app, path, written, &error);
}

static void accept_export_path(struct app *app, const char *path)
{
    struct error error;
    if (!export_check_path(path, &error))
        app_warn(app, "%s.", error.message);
    else if (lesson_on_trial(app) && !path_ends_in(path, ".svg"))
        app_warn(app,
                 "A trial goes only on a slide: end the name in .svg, or adopt it with Enter.");
    else
        saving_write_or_ask(app, path, write_export);
}

void lesson_key_export(struct app *app)
{
    const struct lesson *lesson = lesson_on_screen(app);
    const char *unstaged = lesson_applies(app) ? "min-cut" : "floor";
    struct phrase ending = phrase_of(
        "-%s.svg", lesson_is_staged(app) ? lesson->kind->stages[lesson->stage].name : unstaged);
    for (char *space; (space = strchr(ending.text, ' '));)
        *space = '-';
    saving_ask_path(app, "Export this stage as a slide to:", ending.text, accept_export_path);
}

const char *lesson_refusal(struct app *app, const struct action *action)
{
    return action->blocked & IN_TRIAL && lesson_on_trial(app)
               ? "This order is only a trial: Enter adopts it, and Esc drops it."
               : NULL;
}

size_t lesson_current_task(struct app *app)
{
    const struct lesson *lesson = lesson_on_screen(app);
    if (!lesson_applies(app) || !lesson_is_here(lesson))
        return session_task(app->session);
    const size_t task = lesson->schedule.order[lesson_step(lesson)];
    return lesson->stands_for ? lesson->stands_for[task] : task;
}

struct lesson_choices {
    size_t stage;
    size_t chain;
    bool folded;
    enum lesson_zoom zoom;
};

void *lesson_remember(const void *state)
{
    const struct lesson *lesson = state;
    const struct lesson_choices choices = {lesson->stage, lesson->chain, lesson->folded,
                                           lesson->screen.zoom};
    return COPY(struct lesson_choices, &choices, 1);
}

void lesson_recall(void *state, const void *choices)
{
    struct lesson *lesson = state;
    const struct lesson_choices *chosen = choices;
    lesson_update(lesson);
    lesson->stage = chosen->stage;
    if (lesson->obstacle != OBSTACLE_NONE)
        return;
    lesson->screen.zoom = chosen->zoom;
    lesson_fold(lesson, chosen->folded);
    lesson_select(lesson, chosen->chain);
}

static const struct action actions[] = {
    ACTION({'.'}, NULL, NULL, .run_with = lesson_key_select, 1, .when = lesson_has_examples),
    ACTION({','}, NULL, NULL, .run_with = lesson_key_select, -1, .when = lesson_has_examples),
    NAMED("last-example", {')'}, NULL, "show the last example", .run_with = lesson_key_select, FAR,
          .when = lesson_has_examples),
    NAMED("first-example", {'('}, NULL, "show the first example", .run_with = lesson_key_select,
          -FAR, .when = lesson_has_examples),
    ACTION({PRESS_ENTER}, "Enter adopt", NULL, adopt, .when = lesson_on_trial),
    NAMED("best", {'b'}, "b best", "go back to the optimum", show_best, .when = lesson_is_staged,
          .also = "optimal order", .main = "b back to the optimum"),
    NAMED("adopt", {PRESS_ENTER}, "Enter walk", "adopt this order, and show it in the walk view",
          adopt, .when = lesson_applies, .also = "take keep trial",
          .main = "Enter adopt this order"),
    NAMED("drop", {PRESS_ESCAPE}, NULL, "drop the trial, and show the walk's order", drop,
          .when = can_drop, .also = "cancel discard", .main = "Esc drop the trial"),
    NAMED("full-screen", {'z'}, "z enlarge", "give the graph the whole screen, and back", zoom,
          .when = lesson_applies, .also = "zoom enlarge fullscreen"),
    NAMED("export", {'e'}, "e slide", "export this stage as a figure for a slide",
          lesson_key_export, .when = lesson_applies, .example = "stage.svg",
          .also = "save svg picture image lesson", .main = "e export the stage as a slide"),
    NAMED("fold", {'F'}, NULL, "fold each block into one, or unfold", fold,
          .when = lesson_is_staged),
    NAMED("split", {'c'}, NULL, "go to the last head, or to the min-cut", go_to_cut,
          .when = lesson_is_staged),
    NAMED("peak", {'p'}, NULL, "go to the peak of the memory", go_to_peak, .when = lesson_applies),
    NAMED("up", {PRESS_UP, 'k'}, NULL, "select the previous example, row or chain",
          .run_with = lesson_key_select, -1, .when = lesson_applies,
          .main = "↑↓ another example or chain"),
    NAMED("down", {PRESS_DOWN, 'j'}, NULL, "select the next example, row or chain",
          .run_with = lesson_key_select, 1, .when = lesson_applies),
};

const struct action_table lesson_keys = {NULL, actions, COUNT_OF(actions), NULL};
