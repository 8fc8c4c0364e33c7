#include "tui/walk/walk.h"
#include "tui/widget/grid.h"

#include <stdio.h>

/* The mark of the current step and its number, flush right. A step of NONE gives the heading. */
static struct phrase number_cell(const struct session *session, size_t step)
{
    return phrase_of("%s %*s", step == session->step ? "▶" : " ",
                     snprintf(NULL, 0, "%zu", session->graph->task_count),
                     step == NONE ? "#" : phrase_of("%zu", step + 1).text);
}

static void add_step(struct grid *grid, const struct app *app, size_t step)
{
    const struct session *session = app->session;
    const struct schedule *schedule = &session->schedule;
    const struct profile *profile = session_profile(session);
    const size_t task = schedule->order[step];
    const enum style style =
        schedule_over_at(schedule, step) <= session->step ? STYLE_DONE : STYLE_PLAIN;
    const double rise = schedule_rise(schedule, session->model, step);
    grid_add(grid, STYLE_DIM, number_cell(session, step).text);
    grid_add(grid, style, graph_label(session->graph, task));
    grid_add(grid, style, app_time(app, schedule->start[step]).text);
    grid_add(grid, style, app_time(app, session->graph->time[task]).text);
    grid_add(grid, style, app_size(app, profile->memory[step]).text);
    grid_add(grid, STYLE_DIM, number_signed(app_size(app, rise)).text);
    grid_add(grid, style, app_cost(app, profile->cost_so_far[step]).text);
    grid_add(grid, style,
             session_has_workers(session)
                 ? worker_label(schedule, schedule->placing.worker[task]).text
                 : "");
}

/* Row `rule` stays empty, and the rows after it show the step before their own index. */
static void draw_table(struct app *app, const struct walk *walk, struct rect area, size_t shown,
                       size_t rule)
{
    const struct phrase number = number_cell(app->session, NONE);
    const bool workers = session_has_workers(app->session);
    const struct column columns[] = {{number.text, COLUMN_MARK, 0},
                                     {"task", COLUMN_NAME, 0},
                                     {"start", COLUMN_NUMBER, workers ? 1 : 4},
                                     {"time", COLUMN_NUMBER, 3},
                                     {"memory", COLUMN_NUMBER, 1},
                                     {"rise", COLUMN_NUMBER, workers ? 4 : 2},
                                     {model_name(app->session->model), COLUMN_NUMBER, 5},
                                     {workers ? "worker" : NULL, COLUMN_RIGHT_NAME, 2}};
    struct grid grid = {.columns = columns,
                        .column_count = COUNT_OF(columns),
                        .widths = {[1] = walk->name_width, [5] = walk->size_width + 1},
                        .readable_name = max_int(area.width / 3, app->session->by_kind ? 18 : 12),
                        .tight = true};
    for (size_t i = 0; i < shown; i++) {
        const size_t row = walk->schedule.top + i;
        if (row == rule) {
            grid_add(&grid, STYLE_PLAIN, "");
            grid_end_row(&grid);
        } else {
            add_step(&grid, app, row - (row > rule));
            role_draw(&app->canvas, area, area.y + (int)i + 1,
                      selection_task_role(&walk->selection,
                                          app->session->schedule.order[row - (row > rule)]));
            app_on_click(app, rect_row(area, (int)i + 1), app_go_to_step, row - (row > rule));
        }
    }
    grid_draw(&grid, &app->canvas, area);
}

void pane_schedule_draw(struct app *app, struct walk *walk, struct rect frame)
{
    const struct session *session = app->session;
    const size_t count = session->graph->task_count;
    frame_title(&app->canvas, frame, walk->focus == PANE_SCHEDULE, "Schedule");
    const struct rect inside = frame_inside(frame);
    const struct rect rows = grid_rows(inside);

    /* The split point takes a row of its own. A few rows on each side of the step stay in view. */
    const size_t rule = walk->split_point.step < count - 1 ? walk->split_point.step + 1 : NONE;
    const size_t row_count = count + (rule != NONE);
    const size_t at = session->step + (session->step >= rule);
    const size_t margin = (size_t)max_int(rows.height / 3, 0);
    walk->schedule.selected = at + margin;
    list_window(&walk->schedule, row_count, rows.height);
    walk->schedule.selected = at - min_size(at, margin);
    const size_t shown = list_window(&walk->schedule, row_count, rows.height);
    const size_t top = walk->schedule.top;

    draw_table(app, walk, inside, shown, rule);
    const struct rect outer = canvas_clip(&app->canvas, rows);
    canvas_restyle(&app->canvas, rect_row(rows, (int)(at - top)), STYLE_CURRENT);
    if (rule >= top && rule < top + shown) {
        const struct rect row = rect_row(rows, (int)(rule - top));
        canvas_fill(&app->canvas, row, STYLE_CUT, "╌");
        canvas_printf(&app->canvas, row.x + 1, row.y, STYLE_CUT, " %s ", walk->split_point.label);
    }
    app->canvas.clip = outer;
    scrollbar_draw(&app->canvas, rows, top, row_count);
}
