#include "tui/workers/worker_lanes.h"

#include "explore/workers/run_words.h"
#include "tui/widget/chart.h"

/* A task that takes fewer columns is only part of a bar. */
#define NARROWEST_TASK 2
/* A column counts as idle within this share, which is far above any rounding. */
#define HAIR 1e-6
/* From this share on, a bar of eighths fills its cell. */
#define NEARLY_FULL (15.0 / 16)

struct lane_plot {
    struct app *app;
    const struct session *session;
    struct rect bars;
    double *times; /* at which each column starts, and the last ends */
    int cursor;
};

static int column_at(const struct lane_plot *plot, double time)
{
    int column = 0;
    while (column < plot->bars.width && time > (plot->times[column] + plot->times[column + 1]) / 2)
        column++;
    return column;
}

static bool is_wide(const struct lane_plot *plot, size_t step)
{
    const struct timeline timeline = session_timeline(plot->session);
    const struct slot slot = timeline_slot(&timeline, step);
    return column_at(plot, slot.end) - column_at(plot, slot.start) >= NARROWEST_TASK;
}

static void draw_shares(const struct lane_plot *plot, int y, size_t first, size_t end)
{
    const struct session *session = plot->session;
    double before = 0;
    for (int column = -1; column < plot->bars.width; column++) {
        const double time = plot->times[column + 1];
        double busy = 0;
        for (size_t worker = first; worker < end; worker++)
            busy += crew_busy_until(&session->crew, &session->schedule, worker, time);
        if (column >= 0 && time > plot->times[column]) {
            const double share =
                (busy - before) / (time - plot->times[column]) / (double)(end - first);
            const bool future = column > plot->cursor;
            const enum style begun = column == plot->cursor ? STYLE_RUNNING : STYLE_DONE;
            chart_bar(&plot->app->canvas, (struct rect){plot->bars.x + column, y, 1, 1},
                      share > HAIR ? share : 0, future ? STYLE_FUTURE : begun,
                      future && share >= NEARLY_FULL ? "░" : "█");
        }
        before = busy;
    }
}

static void draw_task(const struct lane_plot *plot, size_t step, struct rect bar)
{
    const struct session *session = plot->session;
    struct canvas *canvas = &plot->app->canvas;
    const bool future = step > session->step;
    const bool running = session->schedule.over_at[step] > session->step;
    const enum style begun = running ? STYLE_RUNNING : STYLE_DONE;
    const char *name = graph_label(session->graph, session->schedule.order[step]);
    canvas_fill(canvas, bar, future ? STYLE_FUTURE : begun, future ? "░" : "█");
    canvas_text(canvas, bar.x, bar.y, future ? STYLE_DIM : begun,
                step == session->step ? "▶" : "[");
    if (bar.width - 1 >= min_int(text_width(name), 5))
        canvas_name(canvas, bar.x + 1, bar.y, bar.width - 1, future ? STYLE_DIM : begun, name);
    app_on_click(plot->app, bar, app_go_to_step, step);
}

static void draw_tasks(const struct lane_plot *plot, int y, size_t worker)
{
    const struct schedule *schedule = &plot->session->schedule;
    for (int column = 0; column < plot->bars.width; column++) {
        const double middle = (plot->times[column] + plot->times[column + 1]) / 2;
        const size_t step = crew_step_at(&plot->session->crew, schedule, worker, middle);
        const int end =
            step == NONE ? 0 : column_at(plot, schedule->placing.end[schedule->order[step]]);
        /* The arrow of a narrow current task must not seem to begin its neighbour. */
        const bool arrow = column == plot->cursor && !is_wide(plot, plot->session->step) &&
                           worker == schedule->placing.worker[session_task(plot->session)];
        if (end - column >= NARROWEST_TASK && !arrow) {
            draw_task(plot, step, (struct rect){plot->bars.x + column, y, end - column, 1});
            column = end - 1;
        }
    }
}

static void draw_row(const struct lane_plot *plot, struct rect row, size_t first, size_t end,
                     int notes)
{
    const struct session *session = plot->session;
    const struct schedule *schedule = &session->schedule;
    struct canvas *canvas = &plot->app->canvas;
    const size_t current = schedule->placing.worker[session_task(session)];
    const enum style style = first <= current && current < end ? STYLE_RUNNING : STYLE_DIM;
    const struct phrase label =
        end - first == 1 ? worker_label(schedule, first) : phrase_of("%zu-%zu", first, end - 1);
    const int room = plot->bars.x - row.x - 1;
    const int width = min_int(text_width(label.text), room);
    canvas_name(canvas, row.x + max_int(room - width - 1, 0), row.y, width, style, label.text);
    canvas_text(canvas, plot->bars.x - 1, row.y, STYLE_FRAME, "│");
    draw_shares(plot, row.y, first, end);
    if (end - first == 1)
        draw_tasks(plot, row.y, first);
    if (end - first == 1 && first == current && !is_wide(plot, session->step))
        canvas_text(canvas, plot->bars.x + plot->cursor, row.y, STYLE_RUNNING, "▶");
    else if (canvas_is_blank(canvas, plot->bars.x + plot->cursor, row.y))
        canvas_text(canvas, plot->bars.x + plot->cursor, row.y, STYLE_RUNNING, "┊");
    if (notes > 0 && end - first == 1)
        canvas_fit(canvas, rect_right(row) + 1, row.y, notes - 1, STYLE_PLAIN,
                   say_activity(session, first).text);
}

void worker_lanes_draw(struct app *app, struct rect area, struct list *list, int notes)
{
    const struct session *session = app->session;
    const size_t count = session->crew.count;
    const int gutter =
        chart_gutter(session->graph->size_unit, session_profile(session)->totals.peak);
    struct lane_plot plot = {
        app, session, {area.x + gutter, area.y, area.width - gutter, area.height}, NULL, 0};
    if (plot.bars.width < 1 || area.height < 1)
        return;
    const struct chart chart = {.timeline = session_timeline(session),
                                .axis = app->axis,
                                .step = session->step,
                                .range = app->range};
    plot.times = NEW(double, (size_t)plot.bars.width + 1);
    plot.cursor = chart_times(&chart, plot.bars.width, plot.times);
    const size_t each = list ? 1 : (count - 1) / (size_t)area.height + 1;
    if (list)
        list_window(list, count, area.height);
    size_t first = list ? list->top : 0;
    for (int row = 0; row < area.height && first < count; row++, first += each)
        draw_row(&plot, rect_row(area, row), first, min_size(first + each, count), notes);
    if (list)
        list_draw_selection(&app->canvas, (struct rect){area.x, area.y, gutter - 1, area.height},
                            list, true);
    free(plot.times);
}
