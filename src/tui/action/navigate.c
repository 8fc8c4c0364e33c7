#include "tui/action/navigate.h"

#include "base/clock.h"
#include "explore/walk/find.h"
#include "explore/walk/narrative.h"
#include "tui/widget/dialogs.h"
#include "tui/widget/widgets.h"

#include <math.h>
#include <string.h>

static size_t task_count(const struct app *app)
{
    return app->session->graph->task_count;
}

void navigate_steps(struct app *app, int steps)
{
    struct list position = {.selected = app->session->step};
    list_move(&position, steps, task_count(app));
    session_go(app->session, position.selected);
}

void navigate_half_pages(struct app *app, int halves)
{
    navigate_steps(app, halves * (int)max_size(task_count(app) / 50, 10) / 2);
}

void navigate_peak(struct app *app)
{
    session_go(app->session, session_profile(app->session)->totals.peak_step);
}

void navigate_split_point(struct app *app)
{
    const struct session *session = app->session;
    const struct split_point split_point = split_point_of(session);
    if (split_point.step != NONE)
        session_go(app->session, split_point.step);
    else if (!graph_is_plain(session->graph))
        app_warn(
            app,
            "Phases and min-cuts need the paper's model: no named items, scratch or free=end.");
    else if (session->model == MODEL_WSC)
        app_warn(app, "This order has no phases; 2 says why.");
    else if (session->graph->shape == SHAPE_PUMPKIN)
        app_warn(app, "This order does not pass through a min-cut; 3 shows where it strays.");
    else
        app_warn(app, "This graph has a min-cut for each task; 3 shows them.");
}

static void find(struct app *app, bool any)
{
    const char *query = text_string(&app->query);
    const size_t step = find_task(&app->session->schedule, app->session->step, query, any);
    if (step == NONE)
        app_warn(app, "No task has \"%s\" in its name.", query);
    else
        session_go(app->session, step);
}

static void accept_name(struct app *app, const char *name)
{
    text_set(&app->query, name);
    find(app, false);
}

void navigate_find(struct app *app)
{
    prompt_open(app, "Go to the task named:", "", accept_name);
}

void navigate_find_next(struct app *app)
{
    if (app->query.length > 0)
        find(app, true);
    else
        navigate_find(app);
}

/* So many steps, with the current one as near to their middle as it can be. */
static void show_around(struct app *app, size_t span)
{
    const size_t step = app->session->step;
    const size_t first = min_size(step - min_size(step, span / 2), task_count(app) - span);
    app->range =
        span < task_count(app) ? (struct step_range){first, first + span} : (struct step_range){0};
}

void navigate_zoom(struct app *app, int direction)
{
    const size_t least = min_size(task_count(app), 4);
    const size_t span = app->range.end > 0 ? app->range.end - app->range.first : task_count(app);
    show_around(app, direction > 0 ? min_size(max_size((span + 1) / 2, least), span)
                                   : min_size(2 * span, task_count(app)));
    if (app->range.end == 0)
        app_say(app, "The profile shows all steps; + zooms in.");
    else
        app_say(app, "The profile shows steps %zu to %zu; - zooms out.", app->range.first + 1,
                app->range.end);
}

void navigate_follow_step(struct app *app)
{
    const size_t step = app->session->step;
    if (app->range.end > 0 && (step < app->range.first || step >= app->range.end))
        show_around(app, app->range.end - app->range.first);
}

/* False unless the line is like "120-340". */
static bool accept_range(struct app *app, const char *line)
{
    char *end;
    const long long first = strtoll(line, &end, 10);
    end += strspn(end, " ");
    if (*end != '-')
        return false;
    const long long last = strtoll(end + 1, &end, 10);
    if (end[strspn(end, " ")] || first < 1 || last < first ||
        (unsigned long long)last > task_count(app))
        return false;
    app->range = (struct step_range){(size_t)first - 1, (size_t)last};
    session_go(app->session, app->range.first);
    return true;
}

static void accept_number(struct app *app, const char *line)
{
    char *end;
    const long long number = strtoll(line, &end, 10);
    if (accept_range(app, line))
        return;
    if (end[strspn(end, " ")] || number < 1 || (unsigned long long)number > task_count(app))
        app_warn(app, "There is no step \"%s\": steps go from 1 to %zu.", line, task_count(app));
    else
        session_go(app->session, (size_t)number - 1);
}

void navigate_number(struct app *app)
{
    prompt_open(app, "Go to step:", "", accept_number);
}

void navigate_switch_axis(struct app *app)
{
    app->axis = app->axis == AXIS_TIME ? AXIS_STEPS : AXIS_TIME;
    app_say(app, app->axis == AXIS_TIME
                     ? "The profile runs along time: its area is the total."
                     : "The profile runs along steps: all tasks are equally wide.");
}

/* Slow enough to follow on a small graph; a large one takes about half a minute. */
static double play_interval(const struct app *app)
{
    return fmin(fmax(30.0 / (double)task_count(app), 0.05), 0.7);
}

void navigate_play(struct app *app)
{
    app->play.on = !app->play.on;
    app->play.next_step_at = clock_now() + play_interval(app);
    if (app->play.on && app->session->step + 1 == task_count(app))
        session_go(app->session, 0);
}

double navigate_play_on(struct app *app)
{
    if (clock_now() >= app->play.next_step_at) {
        session_go(app->session, app->session->step + max_size(task_count(app) / 600, 1));
        app->play.next_step_at = clock_now() + play_interval(app);
        app->play.on = app->session->step + 1 < task_count(app);
    }
    return fmax(app->play.next_step_at - clock_now(), 0);
}
