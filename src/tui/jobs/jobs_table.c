#include "tui/jobs/jobs.h"
#include "tui/widget/grid.h"

#include <stdio.h>

/* The task's scratch, and as many of the largest items as fit. */
static void list_items(const struct jobs_view *view, const struct job_position *at, int width,
                       struct text *list)
{
    const struct graph *graph = at->graph->graph;
    const struct items *items = &graph->items[at->graph->model];
    const size_t count = at->holding->count;
    const double scratch = graph->scratch[at->graph->by[view->chosen.goal].order[at->step]];
    if (scratch > 0)
        text_printf(list, "%s scratch", jobs_size(view, scratch).text);
    struct text entry = {0};
    size_t listed = 0;
    for (; listed < min_size(count, MOST_HOLDINGS); listed++) {
        const size_t item = at->holding->largest[listed];
        text_clear(&entry);
        text_printf(&entry, "%s%s %s %s", list->length > 0 ? ", " : "",
                    jobs_size(view, items->size[item]).text, graph->node_count > 0 ? "in" : "from",
                    item_label(graph, at->graph->model, item));
        const int rest =
            listed + 1 < count ? snprintf(NULL, 0, ", %zu more", count - listed - 1) : 0;
        if (listed > 0 && text_width(list->data) + text_width(entry.data) + rest > width)
            break;
        text_add(list, entry.data);
    }
    if (listed < count)
        text_printf(list, ", %zu more", count - listed);
    text_free(&entry);
}

static double start_of(const struct jobs_view *view, size_t job)
{
    return view->scene.jobs.entries[job].runs[0].start;
}

/* Leaves room on the right for the items. The widths do not change from one instant to the next.
 * Returns the column after the table. */
static int draw_columns(struct app *app, struct rect area)
{
    const struct jobs_view *view = app_state(app);
    const struct jobs_choices *chosen = &view->chosen;
    const bool several = view->graph_count > 1;
    const struct column columns[] = {{"job", COLUMN_NUMBER, 0},
                                     {several ? "graph" : NULL, COLUMN_NAME, 2},
                                     {"step", COLUMN_NUMBER, 1},
                                     {"task", COLUMN_NAME, 0},
                                     {"memory", COLUMN_NUMBER, 0}};
    size_t tasks = 0;
    for (size_t i = 0; i < view->graph_count; i++)
        tasks = max_size(tasks, view->graphs[i].graph->task_count);
    struct grid grid = {.columns = columns,
                        .column_count = COUNT_OF(columns),
                        .widths = {4, 0, snprintf(NULL, 0, "%zu/%zu", tasks, tasks),
                                   max_int(view->name_width, 8),
                                   text_width(jobs_size(view, view->scene.job_peak).text) + 1},
                        .readable_name = 8};
    for (size_t job = chosen->list.top; job < chosen->list.top + (size_t)area.height - 1; job++) {
        const struct job_position at = scene_locate(&view->scene, chosen->goal, job, chosen->time);
        const struct graph *graph = at.graph->graph;
        const enum style style = at.running ? STYLE_PLAIN : STYLE_DIM;

        grid_add(&grid, style, number_exact((double)job + 1).text);
        grid_add(&grid, style, at.graph->name);
        const char *idle = chosen->time < start_of(view, job) ? "waits" : "done";
        grid_add(&grid, style,
                 at.running ? phrase_of("%zu/%zu", at.step + 1, graph->task_count).text : "");
        grid_add(&grid, style,
                 at.running ? graph_label(graph, at.graph->by[chosen->goal].order[at.step]) : idle);
        grid_add(&grid, style, jobs_size(view, at.memory).text);
    }
    area.width = min_int(area.width, max_int(area.width * (several ? 4 : 3) / 6, 38));
    return grid_draw(&grid, &app->canvas, area);
}

static void draw_holdings(struct app *app, struct rect row, size_t job)
{
    const struct jobs_view *view = app_state(app);
    const struct job_position at =
        scene_locate(&view->scene, view->chosen.goal, job, view->chosen.time);
    struct text items = {0};
    if (at.running)
        list_items(view, &at, row.width, &items);
    else if (view->chosen.time < start_of(view, job))
        text_printf(&items, "starts at %s",
                    jobs_report_time(&view->scene.report, start_of(view, job)).text);
    canvas_fit(&app->canvas, row.x, row.y, row.width, at.running ? STYLE_PLAIN : STYLE_DIM,
               text_string(&items));
    text_free(&items);
}

void jobs_table_draw(struct app *app, struct rect frame)
{
    struct jobs_view *view = app_state(app);
    const struct jobs_report *report = &view->scene.report;
    const enum goal goal = view->chosen.goal;
    const double memory = scene_memory(&view->scene, goal, view->chosen.time);
    const bool at_peak = memory > 0 && !number_less(memory, report->by[goal].peak);
    frame_title(&app->canvas, frame, false, "At time %s, %s: %s in all%s",
                jobs_report_time(report, view->chosen.time).text, goal_phrase(goal),
                jobs_report_size(report, memory).text, at_peak ? ", the joint peak" : "");
    const struct rect inside = frame_inside(frame);
    const struct rect rows = grid_rows(inside);
    const int x = draw_columns(app, inside) + 2;
    const struct rect holdings = {x, rows.y, rect_right(rows) - x, rows.height};
    if (holdings.width >= 10) {
        canvas_text(&app->canvas, x, inside.y, STYLE_DIM, "holds");
        for (int row = 0; row < rows.height; row++)
            draw_holdings(app, rect_row(holdings, row), view->chosen.list.top + (size_t)row);
    }
    list_draw_selection(&app->canvas, rows, &view->chosen.list, true);
    list_draw_controls(app, rows, &view->chosen.list, view->scene.jobs.count, NULL);
}
