#include "base/clock.h"
#include "io/format/quantity.h"
#include "tui/app/views.h"
#include "tui/jobs/jobs.h"
#include "tui/widget/dialogs.h"

#include <math.h>

#define MOST_JOBS 64
#define MOST_ROUNDS 16
#define PAGES 20

/* Play crosses the whole time in this many beats, or in fewer if there are fewer instants. */
#define BEATS 200
#define SECONDS_OF_PLAY 20.0

static void *open_view(struct app *app)
{
    (void)app;
    struct jobs_view *view = NEW(struct jobs_view, 1);
    view->chosen.rounds = 1;
    return view;
}

static void close_view(void *state)
{
    struct jobs_view *view = state;
    scene_free(&view->scene);
    jobs_files_free(view);
    free(view);
}

static struct jobs_view *current(struct app *app)
{
    return app_state(app);
}

static bool is_ready(struct app *app)
{
    return current(app)->scene.stage == STAGE_READY;
}

static bool is_waiting(struct app *app)
{
    return !is_ready(app);
}

static bool is_ordering(struct app *app)
{
    return current(app)->scene.stage == STAGE_ORDERING;
}

static double span_of(const struct jobs_view *view)
{
    return jobs_makespan(&view->scene.jobs);
}

/* Moves to the last instant that is not after `time`. */
static void go_to(struct jobs_view *view, double time)
{
    view->chosen.time = joint_instant_at(&view->scene.jobs, view->chosen.goal, fmax(time, 0));
}

static double next_instant(const struct jobs_view *view)
{
    return joint_next_instant(&view->scene.jobs, view->chosen.goal, view->chosen.time);
}

/* By a part of the whole time, and by at least one instant. */
static void go_on(struct jobs_view *view, double part)
{
    go_to(view, fmax(next_instant(view), view->chosen.time + part * span_of(view)));
}

static void play_beat(struct jobs_view *view)
{
    if (clock_now() < view->next_beat)
        return;
    const double before = view->chosen.time;
    go_on(view, 1.0 / BEATS);
    view->playing = next_instant(view) > view->chosen.time;
    const double part = view->playing ? (view->chosen.time - before) / span_of(view) : 0;
    view->next_beat = clock_now() + fmin(part * SECONDS_OF_PLAY, 0.7);
}

static bool tick(struct app *app)
{
    struct jobs_view *view = current(app);
    struct scene *scene = &view->scene;
    app->playing = false;
    if (!view->files)
        jobs_files_load(app, view);
    if (view->chosen.count == 0)
        view->chosen.count = min_size(max_size(view->graph_count, 2), MOST_JOBS);
    const bool stale = scene->stage == STAGE_EMPTY || view->model != app->session->model;
    const bool settled = stale || scene->stage == STAGE_READY;
    if (stale) {
        scene_free(scene);
        jobs_files_set_models(app, view);
        struct request settings = app->options->settings;
        settings.max_peak = INFINITY;
        scene_begin(scene, view->graphs, view->graph_count, &settings);
    }
    scene_cast(scene, view->chosen.count, view->chosen.rounds);
    const bool busy = scene_poll(scene, settled ? app_patience(app) : 0);
    view->playing &= is_ready(app) && !app->dialog;
    if (is_ready(app))
        view->chosen.time = fmin(view->chosen.time, span_of(view));
    if (view->playing)
        play_beat(view);
    return busy || view->playing;
}

/* For the keys that move in time, which end play. */
static struct jobs_view *paused(struct app *app)
{
    current(app)->playing = false;
    return current(app);
}

static void step_on(struct app *app)
{
    go_on(paused(app), 0);
}

static void step_back(struct app *app)
{
    struct jobs_view *view = paused(app);
    view->chosen.time =
        joint_previous_instant(&view->scene.jobs, view->chosen.goal, view->chosen.time);
}

static void page_on(struct app *app)
{
    go_on(paused(app), 1.0 / PAGES);
}

static void page_back(struct app *app)
{
    struct jobs_view *view = paused(app);
    go_to(view, view->chosen.time - span_of(view) / PAGES);
}

static void go_first(struct app *app)
{
    go_to(paused(app), 0);
}

static void go_last(struct app *app)
{
    go_to(paused(app), span_of(current(app)));
}

static void go_to_peak(struct app *app)
{
    struct jobs_view *view = paused(app);
    view->chosen.time = view->scene.report.by[view->chosen.goal].peak_time;
}

static void accept_time(struct app *app, const char *line)
{
    struct jobs_view *view = current(app);
    struct quantity time;
    if (quantity_parse(line, UNIT_SECONDS, &time, NULL) && time.value >= 0 &&
        time.value <= span_of(view))
        view->chosen.time = time.value;
    else
        app_warn(app, "There is no time \"%s\": the jobs run from 0 to %s.", line,
                 jobs_report_time(&view->scene.report, span_of(view)).text);
}

static void ask_time(struct app *app)
{
    prompt_open(app, "Go to time:", "", accept_time);
}

static void play(struct app *app)
{
    struct jobs_view *view = current(app);
    view->playing = !view->playing;
    view->next_beat = clock_now() + SECONDS_OF_PLAY / BEATS;
    if (view->playing && next_instant(view) <= view->chosen.time)
        go_to(view, 0);
}

static bool is_playing(struct app *app)
{
    return current(app)->playing;
}

static void change(struct app *app, size_t *value, bool up, size_t most, const char *what)
{
    if (*value == (up ? most : 1))
        app_warn(app, "This view takes 1 to %zu %s%s.", most, what,
                 up ? "; cutwalk jobs takes more" : "");
    else
        *value = up ? *value + 1 : *value - 1;
    list_move(&current(app)->chosen.list, 0, current(app)->chosen.count);
}

static void more_jobs(struct app *app)
{
    change(app, &current(app)->chosen.count, true, MOST_JOBS, "jobs");
}

static void fewer_jobs(struct app *app)
{
    change(app, &current(app)->chosen.count, false, MOST_JOBS, "jobs");
}

static void more_rounds(struct app *app)
{
    change(app, &current(app)->chosen.rounds, true, MOST_ROUNDS, "rounds");
}

static void fewer_rounds(struct app *app)
{
    change(app, &current(app)->chosen.rounds, false, MOST_ROUNDS, "rounds");
}

static void select_up(struct app *app)
{
    list_move(&current(app)->chosen.list, -1, current(app)->chosen.count);
}

static void select_down(struct app *app)
{
    list_move(&current(app)->chosen.list, 1, current(app)->chosen.count);
}

static void switch_policy(struct app *app)
{
    enum goal *goal = &current(app)->chosen.goal;
    *goal = goal_other(*goal);
}

static bool is_zoomed(struct app *app)
{
    return current(app)->chosen.zoomed;
}

static void zoom(struct app *app)
{
    current(app)->chosen.zoomed = !is_zoomed(app);
}

static void stop_ordering(struct app *app)
{
    current(app)->scene.worker.monitor.stop = true;
    app_say(app, "Stopped: the jobs run the best orders found so far.");
}

static void say_not_ready(struct app *app)
{
    app_warn(app, "The jobs are not ready yet.");
}

static void say_walk_only(struct app *app)
{
    app_warn(app, "That key acts on one graph's order: Enter opens a job in the walk view.");
}

static const struct action actions[] = {
    {{PRESS_RIGHT, 'l', ' '},
     "←→ time",
     "the next instant at which a task starts",
     step_on,
     is_ready},
    {{PRESS_LEFT, 'h'}, NULL, "the previous such instant", step_back, is_ready},
    {{PRESS_PAGE_DOWN}, NULL, "much later", page_on, is_ready},
    {{PRESS_PAGE_UP}, NULL, "much earlier", page_back, is_ready},
    {{'g', PRESS_HOME}, NULL, "the start", go_first, is_ready},
    {{'G', PRESS_END}, NULL, "the end", go_last, is_ready},
    {{'p'}, "p peak", "the joint peak of the selected policy", go_to_peak, is_ready},
    {{':'}, NULL, "a time, by number", ask_time, is_ready},
    {{'P'}, NULL, "play, or pause", play, is_ready},
    {{PRESS_ESCAPE}, NULL, NULL, play, is_playing},
    {{PRESS_ESCAPE}, "Esc stop", NULL, stop_ordering, is_ordering},
    {{PRESS_ESCAPE}, "Esc unzoom", NULL, zoom, is_zoomed},
    {{'+', '='}, "+- jobs", "one job more", more_jobs, NULL},
    {{'-'}, NULL, "one job fewer", fewer_jobs, NULL},
    {{PRESS_TAB, PRESS_BACK_TAB}, "Tab policy", "select the other policy", switch_policy, NULL},
    {{PRESS_ENTER},
     "Enter walk",
     "open the selected job at its step in the walk view",
     jobs_visit,
     is_ready},
    {{PRESS_UP, 'k'}, "↑↓ job", "select the job above", select_up, NULL},
    {{PRESS_DOWN, 'j'}, NULL, "select the job below", select_down, NULL},
    {{']'}, "[] rounds", "each job runs its graph once more", more_rounds, NULL},
    {{'['}, NULL, "each job runs its graph once less", fewer_rounds, NULL},
    {{'z'}, "z zoom", "show only the selected policy, or both", zoom, NULL},
    {{'e'}, "e export", "export the jobs as SVG or CSV", jobs_export, is_ready},

    /* The common keys would change the walk unseen. */
    {{PRESS_RIGHT, 'l', ' ', PRESS_ENTER}, NULL, NULL, say_not_ready, is_waiting},
    {{PRESS_LEFT, 'h', PRESS_PAGE_DOWN, PRESS_PAGE_UP}, NULL, NULL, say_not_ready, is_waiting},
    {{'g', PRESS_HOME, 'G', PRESS_END}, NULL, NULL, say_not_ready, is_waiting},
    {{'p', ':', 'P', 'e'}, NULL, NULL, say_not_ready, is_waiting},
    {{'<', '>', '{', '}'}, NULL, NULL, say_walk_only, NULL},
    {{'a', 'f', 'x', 'L'}, NULL, NULL, say_walk_only, NULL},
    {{'c', '/', 'n', 'd'}, NULL, NULL, say_walk_only, NULL},
    {{'t', 'b', 'u', 'U'}, NULL, NULL, say_walk_only, NULL},
};

const struct view view_jobs = {
    .keys = {"Jobs", actions, COUNT_OF(actions)},
    .open = open_view,
    .close = close_view,
    .draw = jobs_draw,
    .tick = tick,
};
