#include "tui/workers/cap_table.h"

#include "explore/reason/wording.h"
#include "explore/workers/run_words.h"
#include "tui/widget/grid.h"

size_t cap_table_count(const struct live_curve *live)
{
    return live->worker.busy ? 0 : live->curve.count;
}

static int draw_figures(struct app *app, struct rect area, const struct cap_point *points,
                        size_t count, double reference)
{
    const struct graph *graph = app->session->graph;
    const struct column columns[] = {{" ", COLUMN_MARK, 0},          {"cap", COLUMN_NUMBER, 0},
                                     {"peak", COLUMN_NUMBER, 2},     {"average", COLUMN_NUMBER, 1},
                                     {"makespan", COLUMN_NUMBER, 0}, {"vs now", COLUMN_NUMBER, 0}};
    struct grid grid = {.columns = columns, .column_count = COUNT_OF(columns)};
    for (const struct cap_point *point = points; point < points + count; point++) {
        const struct totals totals = point->run.totals;
        grid_add(&grid, STYLE_PLAIN, " ");
        grid_add(&grid, STYLE_STRONG,
                 isinf(point->cap) ? "none" : say_size(graph, point->cap).text);
        grid_add(&grid, STYLE_PLAIN, say_size(graph, totals.peak).text);
        grid_add(&grid, STYLE_PLAIN, say_size(graph, totals.average).text);
        grid_add(&grid, STYLE_STRONG, say_time(graph, totals.makespan).text);
        grid_add(&grid, STYLE_PLAIN,
                 number_relative(number_excess(totals.makespan, reference)).text);
    }
    return grid_draw(&grid, &app->canvas, area);
}

void cap_table_draw(struct app *app, struct rect area, struct live_curve *live, struct list *list,
                    double reference, bool focused, click_fn *click)
{
    if (live->worker.busy) {
        const struct progress progress = monitor_read(&live->worker.monitor);
        canvas_fit(&app->canvas, area.x, area.y, area.width, STYLE_RUNNING,
                   progress.stage && progress.fraction >= 0
                       ? phrase_of("Trying caps: %.0f%%", 100 * progress.fraction).text
                       : "Ordering for one worker…");
        return;
    }
    const struct cap_curve *curve = &live->curve;
    const struct rect rows = grid_rows(area);
    const size_t shown = list_window(list, curve->count, rows.height);
    const int end = draw_figures(app, area, curve->points + list->top, shown, reference) + 2;
    const double longest = fmax(curve->points[0].run.totals.makespan,
                                curve->points[curve->count - 1].run.totals.makespan);
    for (size_t i = 0; i < shown && longest > 0; i++) {
        const double share = curve->points[list->top + i].run.totals.makespan / longest;
        const int length = (int)ceil(share * (rect_right(rows) - end));
        canvas_fill(&app->canvas, (struct rect){end, rows.y + (int)i, length, 1}, STYLE_DONE, "■");
    }
    if (focused && shown > 0)
        list_draw_selection(
            &app->canvas, (struct rect){rows.x, rows.y, end - rows.x - 1, rows.height}, list, true);
    list_draw_controls(app, rows, list, curve->count, click);
}

void cap_table_take(struct app *app, const struct live_curve *live, size_t point)
{
    struct session *session = app->session;
    const struct graph *graph = session->graph;
    const struct totals before = session_profile(session)->totals;
    const double cap = live->curve.points[point].cap;
    background_cancel(&app->search);
    live_curve_show(live, point, session);
    const struct totals now = session_profile(session)->totals;
    app_say(app, "Took the run %s%s: peak %s (was %s), in %s. u goes back.",
            isinf(cap) ? "without a cap" : "under a cap of ",
            isinf(cap) ? "" : say_size(graph, cap).text, say_size(graph, now.peak).text,
            say_size(graph, before.peak).text, say_time_price(now.makespan, before.makespan).text);
}
