#include "tui/jobs/jobs.h"

#include <stdio.h>

static void select_job(struct app *app, size_t job)
{
    ((struct jobs_view *)app_state(app))->chosen.list.selected = job;
}

/* As many of the largest items as fit, each by its producer. */
static void list_items(const struct jobs_view *view, const struct whereabouts *at, int width,
                       struct text *list)
{
    const struct graph *graph = at->graph->graph;
    const struct items *items = &graph->items[at->graph->model];
    const size_t count = at->holding->count;
    struct text entry = {0};
    size_t listed = 0;
    for (; listed < min_size(count, MOST_HOLDINGS); listed++) {
        const size_t item = at->holding->largest[listed];
        text_clear(&entry);
        text_printf(&entry, "%s%s from %s", listed > 0 ? ", " : "",
                    jobs_size(view, items->size[item]).text,
                    graph_label(graph, items->producer[item]));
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

enum column {
    COLUMN_JOB,
    COLUMN_GRAPH,
    COLUMN_STEP,
    COLUMN_TASK,
    COLUMN_MEMORY,
    COLUMN_ITEMS,
    COLUMN_COUNT,
};

/* A column of width 0 is left out. The widths do not change from one instant to the next. */
static void plan_columns(const struct jobs_view *view, int width, int widths[COLUMN_COUNT])
{
    int title = 5;
    size_t tasks = 0;
    for (size_t i = 0; i < view->graph_count; i++) {
        title = max_int(title, text_width(view->graphs[i].name));
        tasks = max_size(tasks, view->graphs[i].graph->task_count);
    }
    widths[COLUMN_JOB] = 4;
    widths[COLUMN_GRAPH] = view->graph_count > 1 && width >= 56 ? min_int(title, width / 5) : 0;
    widths[COLUMN_STEP] = width >= 44 ? max_int(snprintf(NULL, 0, "%zu/%zu", tasks, tasks), 4) : 0;
    widths[COLUMN_TASK] = clamp_int(view->name_width, 8, max_int(width / 6, 8));
    widths[COLUMN_MEMORY] = max_int(text_width(jobs_size(view, view->scene.job_peak).text) + 1, 6);
    for (size_t column = 0; column < COLUMN_ITEMS; column++)
        width -= widths[column] > 0 ? widths[column] + 2 : 0;
    widths[COLUMN_ITEMS] = width >= 10 ? width : 0;
}

static void draw_cells(struct canvas *canvas, struct rect row, const int widths[COLUMN_COUNT],
                       const char *const cells[COLUMN_COUNT], enum style style)
{
    for (size_t column = 0; column < COLUMN_COUNT; column++) {
        if (widths[column] == 0)
            continue;
        if (column == COLUMN_JOB || column == COLUMN_STEP || column == COLUMN_MEMORY)
            canvas_right(canvas, row.x + widths[column], row.y, style, cells[column]);
        else
            (column == COLUMN_ITEMS ? canvas_fit : canvas_name)(
                canvas, row.x, row.y, widths[column], style, cells[column]);
        row.x += widths[column] + 2;
    }
}

static void draw_job(struct app *app, struct rect row, const int widths[COLUMN_COUNT], size_t job)
{
    const struct jobs_view *view = app_state(app);
    const struct jobs_choices *chosen = &view->chosen;
    const struct whereabouts at = scene_locate(&view->scene, chosen->goal, job, chosen->time);
    const struct graph *graph = at.graph->graph;
    const double start = view->scene.jobs.entries[job].runs[0].start;
    const char *task = chosen->time < start ? "waits" : "done";
    struct text step = {0};
    struct text items = {0};
    if (at.running) {
        task = graph_label(graph, at.graph->by[chosen->goal].order[at.step]);
        text_printf(&step, "%zu/%zu", at.step + 1, graph->task_count);
        list_items(view, &at, widths[COLUMN_ITEMS], &items);
    } else if (chosen->time < start) {
        text_printf(&items, "starts at %s", jobs_report_time(&view->scene.report, start).text);
    }
    draw_cells(&app->canvas, row, widths,
               (const char *const[]){number_exact((double)job + 1).text, at.graph->name,
                                     text_string(&step), task, jobs_size(view, at.memory).text,
                                     text_string(&items)},
               at.running ? STYLE_PLAIN : STYLE_DIM);
    if (job == chosen->list.selected) {
        canvas_text(&app->canvas, row.x, row.y, STYLE_PLAIN, "▶");
        canvas_restyle(&app->canvas, row, STYLE_SELECTED);
    }
    app_on_click(app, row, select_job, job);
    text_free(&step);
    text_free(&items);
}

void jobs_table_draw(struct app *app, struct rect frame)
{
    const struct jobs_view *view = app_state(app);
    const struct jobs_report *report = &view->scene.report;
    const enum goal goal = view->chosen.goal;
    const double memory = scene_memory(&view->scene, goal, view->chosen.time);
    const bool at_peak = memory > 0 && !number_less(memory, report->by[goal].peak);
    frame_title(&app->canvas, frame, false, "At time %s, %s: %s in all%s",
                jobs_report_time(report, view->chosen.time).text, goal_phrase(goal),
                jobs_report_size(report, memory).text, at_peak ? ", the joint peak" : "");
    const struct rect inside = frame_inside(frame);
    const struct rect rows = {inside.x, inside.y + 1, inside.width, inside.height - 1};
    int widths[COLUMN_COUNT];
    plan_columns(view, inside.width, widths);
    draw_cells(&app->canvas, inside, widths,
               (const char *const[]){"job", "graph", "step", "task", "memory", "holds"}, STYLE_DIM);
    for (size_t i = 0; i < (size_t)rows.height; i++)
        draw_job(app, rect_row(rows, (int)i), widths, view->chosen.list.top + i);
    scrollbar_draw(&app->canvas, rows, view->chosen.list.top, view->scene.jobs.count);
}
