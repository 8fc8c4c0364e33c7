#include "tui/walk/walk.h"

#include <stdio.h>

enum column {
    COLUMN_START,
    COLUMN_TIME,
    COLUMN_MEMORY,
    COLUMN_RISE,
    COLUMN_COST,
    COLUMN_COUNT,
};

struct table {
    int number_width;
    int name_width;
    int widths[COLUMN_COUNT]; /* 0 for a column that does not fit */
};

static const char *heading(const struct app *app, enum column column)
{
    static const char *const headings[] = {"start", "time", "memory", ""};
    return column == COLUMN_COST ? model_name(app->session->model) : headings[column];
}

static struct number_text cell(const struct app *app, enum column column, size_t step)
{
    const struct session *session = app->session;
    const struct schedule *schedule = &session->schedule;
    switch (column) {
    case COLUMN_START:
        return app_time(app, schedule->start[step], true);
    case COLUMN_TIME:
        return app_time(app, session->graph->time[schedule->order[step]], true);
    case COLUMN_MEMORY:
        return app_size(app, session_profile(session)->memory[step], true);
    case COLUMN_RISE:
        return number_signed(app_size(app, schedule_rise(schedule, session->model, step), true));
    default:
        return app_cost(app, session_profile(session)->cost_so_far[step], true);
    }
}

/* Columns are given room by their worth, after a name of some length has had its own. */
static struct table plan_table(const struct app *app, const struct walk *walk, int width,
                               size_t first, size_t end)
{
    static const enum column by_worth[] = {COLUMN_MEMORY, COLUMN_RISE, COLUMN_TIME, COLUMN_START,
                                           COLUMN_COST};
    struct table table = {.number_width = snprintf(NULL, 0, "%zu", app->session->graph->task_count),
                          .name_width = clamp_int(walk->name_width, 4, max_int(width / 3, 12))};
    int left = width - table.number_width - 3 - table.name_width;
    for (size_t i = 0; i < COLUMN_COUNT; i++) {
        const enum column column = by_worth[i];
        int needed =
            column == COLUMN_RISE ? walk->size_width + 1 : text_width(heading(app, column));
        for (size_t step = first; step < end; step++)
            needed = max_int(needed, text_width(cell(app, column, step).text));
        if (needed + 1 > left)
            break;
        table.widths[column] = needed + 1;
        left -= needed + 1;
    }
    const int more = clamp_int(walk->name_width - table.name_width, 0, max_int(left, 0));
    table.name_width += more;
    for (size_t column = 0; column < COLUMN_COUNT; column++)
        if (table.widths[column])
            table.widths[column] += clamp_int((left - more) / COLUMN_COUNT, 0, 3);
    return table;
}

static void go_to_step(struct app *app, size_t step)
{
    session_go(app->session, step);
}

/* A step of NONE draws the headings. */
static void draw_row(struct app *app, const struct table *table, struct rect row, size_t step)
{
    const struct session *session = app->session;
    struct canvas *canvas = &app->canvas;
    const bool current = step == session->step;
    const enum style style = step == NONE           ? STYLE_DIM
                             : step < session->step ? STYLE_DONE
                                                    : STYLE_PLAIN;
    int x = row.x + 2 + table->number_width;
    if (step == NONE) {
        canvas_text(canvas, x - 1, row.y, style, "# task");
    } else {
        canvas_printf(canvas, row.x, row.y, STYLE_DIM, "%s %*zu", current ? "▶" : " ",
                      table->number_width, step + 1);
        canvas_name(canvas, x + 1, row.y, table->name_width, style,
                    graph_label(session->graph, session->schedule.order[step]));
        app_on_click(app, row, go_to_step, step);
    }
    x += 1 + table->name_width;
    for (size_t column = 0; column < COLUMN_COUNT; column++) {
        x += table->widths[column];
        if (table->widths[column])
            canvas_right(canvas, x, row.y, column == COLUMN_RISE ? STYLE_DIM : style,
                         step == NONE ? heading(app, (enum column)column)
                                      : cell(app, (enum column)column, step).text);
    }
    if (current)
        canvas_restyle(canvas, row, STYLE_CURRENT);
}

void pane_schedule_draw(struct app *app, struct walk *walk, struct rect frame)
{
    const struct session *session = app->session;
    const size_t count = session->graph->task_count;
    frame_title(&app->canvas, frame, walk->focus == PANE_SCHEDULE, "Schedule");
    const struct rect inside = frame_inside(frame);
    const struct rect rows = {inside.x, inside.y + 1, inside.width, inside.height - 1};

    /* The split point takes a row of its own, and a few rows on each side of the step stay in view.
     */
    const size_t rule = walk->split_point.step < count - 1 ? walk->split_point.step + 1 : NONE;
    const size_t row_count = count + (rule != NONE);
    const size_t at = session->step + (session->step >= rule);
    const size_t margin = (size_t)max_int(rows.height / 3, 0);
    walk->schedule.selected = at + margin;
    list_window(&walk->schedule, row_count, rows.height);
    walk->schedule.selected = at - min_size(at, margin);
    const size_t shown = list_window(&walk->schedule, row_count, rows.height);
    const size_t top = walk->schedule.top;

    const struct table table =
        plan_table(app, walk, inside.width, top - (top > rule), min_size(top + shown, count));
    const struct rect outer = canvas_clip(&app->canvas, inside);
    draw_row(app, &table, rect_row(inside, 0), NONE);
    for (size_t i = 0; i < shown; i++) {
        const struct rect row = rect_row(rows, (int)i);
        if (top + i == rule) {
            canvas_fill(&app->canvas, row, STYLE_CUT, "╌");
            canvas_printf(&app->canvas, row.x + 1, row.y, STYLE_CUT, " %s ",
                          walk->split_point.label);
        } else {
            draw_row(app, &table, row, top + i - (top + i > rule));
        }
    }
    app->canvas.clip = outer;
    scrollbar_draw(&app->canvas, rows, top, row_count);
}
