#include "tui/walk/walk.h"

static void select_item(struct app *app, size_t index)
{
    struct walk *walk = app_state(app);
    walk->focus = PANE_CUT;
    walk->cut.selected = index;
}

/* The time from the start of its producer to the end of the current step. */
static struct number_text age_of(const struct app *app, size_t item)
{
    const struct session *session = app->session;
    const struct schedule *schedule = &session->schedule;
    const size_t made_at = schedule->step_of[session->graph->items[session->model].producer[item]];
    return app_time(app, schedule->start[session->step + 1] - schedule->start[made_at], true);
}

static struct number_text cost_of(const struct app *app, size_t item)
{
    return app_cost(app, schedule_item_cost(&app->session->schedule, app->session->model, item),
                    true);
}

struct columns {
    int name;
    int size;
    int age;  /* with its gap; 0 if it does not fit */
    int cost; /* likewise */
};

static struct columns plan_columns(const struct app *app, const struct walk *walk, int width,
                                   const size_t *items, size_t count)
{
    struct columns columns = {.size = max_int(walk->size_width, 4) + 1, .age = 4, .cost = 5};
    for (size_t i = 0; i < count; i++) {
        columns.age = max_int(columns.age, text_width(age_of(app, items[i]).text) + 1);
        columns.cost = max_int(columns.cost, text_width(cost_of(app, items[i]).text) + 1);
    }
    const int names = 2 + 2 * clamp_int(walk->name_width, 6, 14);
    if (columns.size + columns.age + columns.cost + names + 3 > width)
        *(walk->sort == ITEM_BY_COST ? &columns.age : &columns.cost) = 0;
    else if (columns.size + columns.age + 11 + names + 6 <= width)
        columns.cost = max_int(columns.cost, 11);
    const int left = width - columns.size - columns.age - columns.cost - 2;
    columns.name = min_int(max_int(walk->name_width, 4), left / 2);
    return columns;
}

static void draw_row(struct canvas *canvas, struct rect row, struct columns columns, bool heading,
                     const char *const cells[5])
{
    const enum style plain = heading ? STYLE_DIM : STYLE_PLAIN;
    canvas_name(canvas, row.x, row.y, columns.name, plain, cells[0]);
    int x = row.x + columns.name + columns.size;
    canvas_right(canvas, x, row.y, heading ? STYLE_DIM : STYLE_CUT, cells[1]);
    if (columns.age)
        canvas_right(canvas, x += columns.age, row.y, plain, cells[2]);
    if (columns.cost)
        canvas_right(canvas, x += columns.cost, row.y, plain, cells[3]);
    (heading ? canvas_fit : canvas_name)(canvas, x + 2, row.y, rect_right(row) - x - 2, plain,
                                         cells[4]);
}

void pane_cut_draw(struct app *app, struct walk *walk, struct rect frame)
{
    static const char *const sorts[] = {"", ", by age", ", by cost"};
    const struct session *session = app->session;
    const struct items *items = &session->graph->items[session->model];
    const size_t count = walk->frontier.cut.count;
    frame_title(&app->canvas, frame, walk->focus == PANE_CUT, "Cut: %s in %zu item%s%s",
                app_size(app, session_profile(session)->memory[session->step], true).text, count,
                plural(count), sorts[walk->sort]);
    const struct rect inside = frame_inside(frame);
    const struct rect rows = {inside.x, inside.y + 1, inside.width, inside.height - 1};
    if (count == 0) {
        canvas_fit(&app->canvas, inside.x, inside.y, inside.width, STYLE_DIM, "Memory is empty.");
        return;
    }
    const size_t shown = list_window(&walk->cut, count, rows.height);
    size_t *listed = NEW(size_t, shown);
    frontier_cut(&walk->frontier, walk->cut.top, shown, listed);
    const struct columns columns = plan_columns(app, walk, inside.width, listed, shown);
    draw_row(&app->canvas, rect_row(inside, 0), columns, true,
             (const char *const[]){"from", "size", "age", columns.cost > 10 ? "whole cost" : "cost",
                                   "waits for"});
    for (size_t i = 0; i < shown; i++) {
        const size_t item = listed[i];
        const struct rect row = rect_row(rows, (int)i);
        const size_t last = session->schedule.order[session_profile(session)->freed_at[item]];
        const struct number_text size = app_size(app, items->size[item], true);
        const struct number_text age = age_of(app, item);
        const struct number_text cost = cost_of(app, item);
        draw_row(&app->canvas, row, columns, false,
                 (const char *const[]){graph_label(session->graph, items->producer[item]),
                                       size.text, age.text, cost.text,
                                       graph_label(session->graph, last)});
        app_on_click(app, row, select_item, walk->cut.top + i);
        if (walk->focus == PANE_CUT && walk->cut.top + i == walk->cut.selected)
            canvas_restyle(&app->canvas, row, STYLE_SELECTED);
    }
    scrollbar_draw(&app->canvas, rows, walk->cut.top, count);
    free(listed);
}
