#include "base/clock.h"
#include "io/text/quantity.h"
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
    app->play.on = false;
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
    scene_set_jobs(scene, view->chosen.count, view->chosen.rounds);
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

static void step_back(struct app *app)
{
    struct jobs_view *view = paused(app);
    view->chosen.time =
        joint_previous_instant(&view->scene.jobs, view->chosen.goal, view->chosen.time);
}

/* By half pages; with 0 it goes on to the next instant. */
static void turn_pages(struct app *app, int halves)
{
    struct jobs_view *view = paused(app);
    const double part = halves / 2.0 / PAGES;
    if (halves < 0)
        go_to(view, view->chosen.time + part * span_of(view));
    else
        go_on(view, part);
}

static void go_to_end(struct app *app, int direction)
{
    go_to(paused(app), direction > 0 ? span_of(current(app)) : 0);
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

static void add_jobs(struct app *app, int by)
{
    change(app, &current(app)->chosen.count, by > 0, MOST_JOBS, "jobs");
}

static void add_rounds(struct app *app, int by)
{
    change(app, &current(app)->chosen.rounds, by > 0, MOST_ROUNDS, "rounds");
}

static void select_by(struct app *app, int by)
{
    list_move(&current(app)->chosen.list, by, current(app)->chosen.count);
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

static const char *refusal(struct app *app, const struct action *action)
{
    if (action->blocked & IN_JOBS)
        return "That acts on one graph's order: Enter opens a job in the walk view.";
    return action->blocked & BEFORE_JOBS && !is_ready(app) ? "The jobs are not ready yet." : NULL;
}

#define ONCE_READY .blocked = BEFORE_JOBS

static const struct action actions[] = {
    ACTION({PRESS_ESCAPE}, NULL, NULL, play, .when = is_playing),
    NAMED("stop", {PRESS_ESCAPE}, "Esc stop", "stop ordering, and run the best orders so far",
          stop_ordering, .when = is_ordering),
    ACTION({PRESS_ESCAPE}, "Esc both", NULL, zoom, .when = is_zoomed),
    NAMED("add-job", {'+', '='}, "+- jobs", "run one job more", .run_with = add_jobs, 1,
          .main = "+- more or fewer jobs"),
    NAMED("delete-job", {'-'}, NULL, "run one job fewer", .run_with = add_jobs, -1,
          .also = "remove"),
    NAMED("policy", {PRESS_TAB, PRESS_BACK_TAB}, "Tab policy", "select the other policy",
          switch_policy, .also = "switch average peak", .main = "Tab the other policy"),
    NAMED("open-job", {PRESS_ENTER}, "Enter open job", "open the selected job in the walk view",
          jobs_visit, ONCE_READY, .main = "Enter walk through the job"),
    NAMED("add-round", {']'}, "[] rounds", "let each job run its graph once more",
          .run_with = add_rounds, 1, .main = "[] fewer or more rounds"),
    NAMED("delete-round", {'['}, NULL, "let each job run its graph once less",
          .run_with = add_rounds, -1, .also = "remove"),
    NAMED("full-screen", {'z'}, "z one policy", "show only the selected policy, or both", zoom,
          .also = "zoom enlarge fullscreen"),
    NAMED("export", {'e'}, "e export", "export the jobs as a figure or a table", jobs_export,
          ONCE_READY, .example = "jobs.svg", .also = "save svg csv",
          .main = "e export a figure or a table"),
    NAMED("next", {PRESS_RIGHT, 'l', ' '}, "←→ time", "go to the next start of a task",
          .run_with = turn_pages, 0, ONCE_READY, .main = "←→ step through time"),
    NAMED("previous", {PRESS_LEFT, 'h'}, NULL, "go to the previous start of a task", step_back,
          ONCE_READY),
    NAMED("time", {0}, NULL, "go to a time", ask_time, ONCE_READY, .example = "7",
          .takes_bare_number = true),
    NAMED("peak", {'p'}, "p peak", "go to the joint peak of the selected policy", go_to_peak,
          ONCE_READY, .main = "p go to the joint peak"),
    NAMED("first", {'g', PRESS_HOME}, NULL, "go to the start", .run_with = go_to_end, -1,
          ONCE_READY),
    NAMED("last", {'G', PRESS_END}, NULL, "go to the end", .run_with = go_to_end, 1, ONCE_READY),
    NAMED("skip", {PRESS_PAGE_DOWN, CONTROL('F')}, NULL, "go much later", .run_with = turn_pages, 2,
          ONCE_READY),
    NAMED("skip-back", {PRESS_PAGE_UP, CONTROL('B')}, NULL, "go much earlier",
          .run_with = turn_pages, -2, ONCE_READY),
    NAMED("hop", {CONTROL('D')}, NULL, "go a little later", .run_with = turn_pages, 1, ONCE_READY),
    NAMED("hop-back", {CONTROL('U')}, NULL, "go a little earlier", .run_with = turn_pages, -1,
          ONCE_READY),
    NAMED("play", {'P'}, NULL, "play the jobs, or pause", play, ONCE_READY, .also = "animate",
          .main = "P play, or pause"),
    NAMED("up", {PRESS_UP, 'k'}, "↑↓ job", "select the job above", .run_with = select_by, -1,
          .main = "↑↓ select a job"),
    NAMED("down", {PRESS_DOWN, 'j'}, NULL, "select the job below", .run_with = select_by, 1),
};

const struct view view_jobs = {
    .keys = {"Jobs", actions, COUNT_OF(actions), NULL},
    .about = "Several jobs share one memory. Which gives the lower peak together: ordering each "
             "for its own least average, or for its own least peak?",
    .open = open_view,
    .close = close_view,
    .draw = jobs_draw,
    .tick = tick,
    .refusal = refusal,
};
