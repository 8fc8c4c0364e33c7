#include "tui/jobs/jobs.h"
#include "tui/widget/chart.h"

#include <math.h>

#define TWO_PANES_WIDTH 64

/* How the rows of the screen are shared out. */
struct jobs_layout {
    struct rect charts;
    struct rect table; /* if any job is shown */
    struct rect foot;
    size_t shown; /* jobs, from the top of the list */
    int strip;    /* rows for the chart of each job; may be 0 */
};

struct pane {
    struct app *app;
    const struct jobs_view *view;
    enum goal goal;
    int x; /* of the bars */
    int width;
    int cursor; /* its column */
};

static enum style job_style(size_t job)
{
    static const enum style styles[] = {STYLE_DONE, STYLE_READY, STYLE_CUT};
    return styles[job % COUNT_OF(styles)];
}

static void focus_policy(struct app *app, size_t goal)
{
    ((struct jobs_view *)app_state(app))->chosen.goal = (enum goal)goal;
}

/* The value holds a policy and a slice of time. */
static void click_time(struct app *app, size_t value)
{
    struct jobs_view *view = app_state(app);
    const size_t slice = value / GOAL_COUNT;
    const double time = jobs_makespan(&view->scene.jobs) * (double)slice / SCENE_SLICES;
    view->chosen.goal = (enum goal)(value % GOAL_COUNT);
    view->chosen.time = time;
    view->playing = false;
}

static int column_at(const struct pane *pane, double time)
{
    return (int)joint_slice_of(time, jobs_makespan(&pane->view->scene.jobs), (size_t)pane->width);
}

/* The chart of one job, or with NONE of their sum. The top of the scale is written beside it. */
static void draw_bars(const struct pane *pane, size_t job, int y, int height, double ceiling)
{
    struct canvas *canvas = &pane->app->canvas;
    double most[MOST_COLUMNS_IN_SCENE];
    scene_columns(&pane->view->scene, pane->goal, job, most, (size_t)pane->width);
    for (int column = 0; column < pane->width; column++) {
        const enum style own = job == NONE ? STYLE_FUTURE : job_style(job);
        chart_bar(canvas, (struct rect){pane->x + column, y, 1, height},
                  ceiling > 0 ? most[column] / ceiling : 0,
                  column == pane->cursor ? STYLE_RUNNING : own, "█");
    }
    for (int row = y; row < y + height; row++)
        if (canvas_is_blank(canvas, pane->x + pane->cursor, row))
            canvas_text(canvas, pane->x + pane->cursor, row, STYLE_RUNNING, "┊");
    canvas_fill(canvas, (struct rect){pane->x - 1, y, 1, height}, STYLE_FRAME, "│");
    if (height > 1) {
        canvas_right(canvas, pane->x - 2, y, STYLE_DIM, jobs_size(pane->view, ceiling).text);
        canvas_text(canvas, pane->x - 1, y, STYLE_FRAME, "┤");
    }
    const int left = canvas->clip.x + 1;
    if (job == NONE)
        canvas_text(canvas, left, y + height - 1, STYLE_STRONG, "sum");
    else
        canvas_printf(canvas, left, y + height - 1, job_style(job), "job %zu", job + 1);
}

static void draw_average(const struct pane *pane, int y, int height, double ceiling)
{
    struct canvas *canvas = &pane->app->canvas;
    const double average = pane->view->scene.report.by[pane->goal].average;
    if (average <= 0)
        return;
    const int row = y + height - clamp_int((int)ceil(average / ceiling * height), 1, height);
    for (int x = pane->x; x < pane->x + pane->width; x++)
        if (canvas_is_blank(canvas, x, row))
            canvas_text(canvas, x, row, STYLE_DIM, "╌");
}

static void draw_axis(const struct pane *pane, int y)
{
    struct canvas *canvas = &pane->app->canvas;
    const struct jobs_report *report = &pane->view->scene.report;
    const int peak = pane->x + column_at(pane, report->by[pane->goal].peak_time);
    const int cursor = pane->x + pane->cursor;
    canvas_fill(canvas, (struct rect){pane->x, y, pane->width, 1}, STYLE_FRAME, "─");
    canvas_text(canvas, pane->x - 1, y, STYLE_FRAME, "└");
    const struct phrase end =
        phrase_of(" time %s", number_brief(jobs_makespan(report->jobs), report->time_unit).text);
    if (max_int(peak, cursor) < pane->x + pane->width - text_width(end.text))
        canvas_right(canvas, pane->x + pane->width, y, STYLE_DIM, end.text);
    canvas_text(canvas, peak, y, STYLE_STRONG, "◆");
    canvas_text(canvas, cursor, y, STYLE_RUNNING, "▲");
}

static void draw_figures(const struct pane *pane, struct rect row)
{
    const struct joint *joint = &pane->view->scene.report.by[pane->goal];
    const struct {
        const char *name;
        double value;
    } figures[] = {
        {"◆ peak", joint->peak},
        {"average", joint->average},
        {"▲ now", scene_memory(&pane->view->scene, pane->goal, pane->view->chosen.time)}};
    struct canvas *canvas = &pane->app->canvas;
    int x = row.x;
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        const struct number_text value =
            row.width < 64 ? jobs_size(pane->view, figures[i].value)
                           : jobs_report_size(&pane->view->scene.report, figures[i].value);
        if (x + text_width(figures[i].name) + 1 + text_width(value.text) > rect_right(row))
            break;
        x = canvas_text(canvas, x, row.y, STYLE_PLAIN, figures[i].name);
        x = canvas_text(canvas, x + 1, row.y, STYLE_STRONG, value.text) + 2;
    }
}

static void draw_policy(struct app *app, const struct jobs_layout *layout, struct rect frame,
                        enum goal goal)
{
    const struct jobs_view *view = app_state(app);
    const struct scene *scene = &view->scene;
    const bool proven = job_graphs_proven(scene->graphs, scene->graph_count, goal);
    frame_title(&app->canvas, frame, goal == view->chosen.goal, "Ordered for %s%s",
                goal == GOAL_AVERAGE ? "average" : "peak", proven ? "" : " (best found)");
    app_on_pane(app, frame, focus_policy, goal);

    const struct rect inside = rect_inset(frame, 1, 1);
    const double ceiling =
        fmax(scene->report.by[GOAL_AVERAGE].peak, scene->report.by[GOAL_PEAK].peak);
    const int labels = max_int(text_width(jobs_size(view, ceiling).text),
                               text_width(jobs_size(view, scene->job_peak).text));
    const int gutter = max_int(labels, scene->jobs.count > 9 ? 6 : 5) + 3;
    struct pane pane = {app,
                        view,
                        goal,
                        inside.x + gutter,
                        clamp_int(inside.width - gutter - 1, 1, MOST_COLUMNS_IN_SCENE),
                        0};
    pane.cursor = column_at(&pane, view->chosen.time);

    const struct rect outer = canvas_clip(&app->canvas, inside);
    draw_figures(&pane, frame_inside(frame));
    const int height = max_int(inside.height - 2 - (int)layout->shown * layout->strip, 1);
    draw_bars(&pane, NONE, inside.y + 1, height, ceiling);
    draw_average(&pane, inside.y + 1, height, ceiling);
    draw_axis(&pane, inside.y + 1 + height);
    for (size_t i = 0; layout->strip > 0 && i < layout->shown; i++)
        draw_bars(&pane, view->chosen.list.top + i, inside.y + 2 + height + (int)i * layout->strip,
                  layout->strip, scene->job_peak);
    for (int column = 0; column < pane.width; column++) {
        const size_t slice = (size_t)((2 * column + 1) * SCENE_SLICES / (2 * pane.width));
        app_on_click(app, (struct rect){pane.x + column, inside.y + 1, 1, inside.height},
                     click_time, slice * GOAL_COUNT + goal);
    }
    app->canvas.clip = outer;
}

static bool policies_agree(const struct scene *scene)
{
    for (const struct job_graph *graph = scene->graphs; graph < scene->graphs + scene->graph_count;
         graph++) {
        const struct totals *one = &graph->results[GOAL_AVERAGE].totals;
        const struct totals *other = &graph->results[GOAL_PEAK].totals;
        if (one->cost != other->cost || one->peak != other->peak)
            return false;
    }
    return scene->report.by[GOAL_AVERAGE].peak == scene->report.by[GOAL_PEAK].peak;
}

static void describe_jobs(const struct jobs_view *view, struct text *text)
{
    const size_t count = view->scene.jobs.count;
    const size_t files = view->graph_count;
    if (files == 1 && count == 1)
        text_add(text, "This graph alone");
    else if (files == 1)
        text_printf(text, "%zu staggered copies of this graph", count);
    else if (count < files)
        text_printf(text, "The first %zu of %zu files, a job each", count, files);
    else
        text_printf(text, "%zu jobs on %zu files%s", count, files,
                    count > files ? ", copies staggered" : "");
    if (view->scene.rounds > 1)
        text_printf(text, ", %zu rounds%s", view->scene.rounds, count > 1 ? " each" : "");
    text_add(text, ". ");
    if (policies_agree(&view->scene))
        text_add(text, "Here one order serves both goals. For a graph where they differ, press o "
                       "and pick shared-memory.dot.");
    else
        jobs_report_add_verdict(&view->scene.report, text);
}

static struct jobs_layout share_rows(struct jobs_view *view, struct rect area)
{
    const int foot = area.height < 14 ? 3 : 4;
    struct jobs_layout layout = {.foot = {area.x, rect_bottom(area) - foot, area.width, foot}};
    /* Two rules, the figures, the axis and the heading of the table are there in any case. */
    const int rows = area.height - foot - 5;
    layout.shown = list_window(&view->chosen.list, view->chosen.count, rows / 3);
    const int shown = (int)layout.shown;
    const int table = shown > 0 ? shown + 3 : 1;
    layout.strip = shown > 0 ? (rows - shown) * 5 / 9 / shown : 0;
    layout.charts = (struct rect){area.x, area.y, area.width, area.height - foot - table + 2};
    layout.table = (struct rect){area.x, rect_bottom(layout.charts) - 1, area.width, table};
    return layout;
}

static void draw_wait(struct app *app, struct rect area)
{
    struct scene *scene = &((struct jobs_view *)app_state(app))->scene;
    struct text text = {0};
    if (scene->stage == STAGE_FAILED) {
        text_printf(&text, "The jobs cannot run: %s.", scene->error.message);
    } else if (scene->worker.busy) {
        const double fraction = fmax(monitor_read(&scene->worker.monitor).fraction, 0);
        text_printf(&text, "%s: %.0f%%",
                    scene->stage == STAGE_ORDERING ? "Ordering for average and for peak"
                                                   : "Adding up the jobs",
                    100 * fraction);
    }
    canvas_wrap(&app->canvas, frame_inside(area), STYLE_PLAIN, text_string(&text));
    foot_draw(app, area, NULL, 0, "");
    text_free(&text);
}

void jobs_draw(struct app *app, struct rect area)
{
    struct jobs_view *view = app_state(app);
    if (view->scene.stage != STAGE_READY) {
        draw_wait(app, area);
        return;
    }
    const struct jobs_layout layout = share_rows(view, area);
    const bool both = !view->chosen.zoomed && area.width >= TWO_PANES_WIDTH;
    struct rect frames[GOAL_COUNT] = {layout.charts, layout.charts};
    if (both)
        frames[GOAL_AVERAGE] = frame_take_left(&frames[GOAL_PEAK], (area.width + 1) / 2);
    frame_draw(&app->canvas, layout.foot);
    for (enum goal goal = 0; goal < GOAL_COUNT; goal++)
        frame_draw(&app->canvas, frames[goal]);
    /* Equally wide inside, so that a column means the same time in both. */
    frames[GOAL_PEAK].width = frames[GOAL_AVERAGE].width;
    for (enum goal goal = 0; goal < GOAL_COUNT; goal++)
        if (both || goal == view->chosen.goal)
            draw_policy(app, &layout, frames[goal], goal);
    if (layout.shown > 0)
        jobs_table_draw(app, layout.table);

    struct text sentence = {0};
    describe_jobs(view, &sentence);
    sentence_draw(app, frame_inside(layout.foot), text_string(&sentence));
    text_free(&sentence);
}
