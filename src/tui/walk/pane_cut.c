#include "explore/walk/lifetimes.h"
#include "tui/walk/walk.h"
#include "tui/widget/grid.h"

static void select_item(struct app *app, size_t index)
{
    struct walk *walk = app_state(app);
    walk->focus = PANE_CUT;
    walk->cut.selected = index;
}

static void add_row(struct grid *grid, const struct app *app, const struct lifetime *life,
                    double age)
{
    const bool fixed = life->producer == NONE && life->last_consumer == NONE;
    const enum style style = fixed ? STYLE_DIM : STYLE_PLAIN;
    grid_add(grid, style, life->label);
    grid_add(grid, fixed ? STYLE_DIM : STYLE_CUT, app_size(app, life->size, true).text);
    grid_add(grid, style, app_time(app, age, true).text);
    grid_add(grid, style, app_cost(app, life->cost, true).text);
    grid_add(grid, style, lifetime_waits_for(app->session->graph, life));
}

/* The age runs from the start of the producer to the end of the current step. */
static void add_item(struct grid *grid, const struct app *app, size_t item)
{
    const struct session *session = app->session;
    const struct lifetime life = lifetime_of(&session->schedule, session->model, item);
    add_row(grid, app, &life,
            schedule_time_between(&session->schedule, life.made_at, session->step + 1));
}

static double scratch_now(const struct session *session)
{
    return session->graph->scratch[session_task(session)];
}

/* The running task's scratch has the first row, which neither scrolls nor can be selected. */
static void add_scratch(struct grid *grid, const struct app *app)
{
    const double size = scratch_now(app->session);
    const double time = app->session->graph->time[session_task(app->session)];
    if (size > 0)
        add_row(grid, app,
                &(struct lifetime){.label = "scratch",
                                   .producer = NONE,
                                   .last_consumer = NONE,
                                   .size = size,
                                   .cost = size * time},
                time);
}

static void draw_table(struct app *app, const struct walk *walk, struct rect area, size_t shown)
{
    const int names = clamp_int(max_int(walk->name_width, walk->item_width), 6, 14);
    const bool roomy = area.width >= 2 * names + max_int(walk->size_width, 4) + 24;
    /* The column by which the items are sorted never goes. */
    const int age_spare = walk->sort == ITEM_BY_AGE ? 0 : 1;
    const int cost_spare = walk->sort == ITEM_BY_COST ? 0 : 2;
    const struct column columns[] = {{item_heading(app->session->graph), COLUMN_NAME, 0},
                                     {"size", COLUMN_NUMBER, 0},
                                     {"age", COLUMN_NUMBER, age_spare},
                                     {roomy ? "whole cost" : "cost", COLUMN_NUMBER, cost_spare},
                                     {"waits for", COLUMN_NAME, 0}};
    struct grid grid = {.columns = columns,
                        .column_count = COUNT_OF(columns),
                        .widths = {walk->item_width, walk->size_width},
                        .readable_name = max_int(names, 9)};
    add_scratch(&grid, app);
    size_t *items = NEW(size_t, shown);
    frontier_cut(&walk->frontier, walk->cut.top, shown, items);
    for (size_t i = 0; i < shown; i++)
        add_item(&grid, app, items[i]);
    grid_draw(&grid, &app->canvas, area);
    free(items);
}

void pane_cut_draw(struct app *app, struct walk *walk, struct rect frame)
{
    static const char *const sorts[] = {"", ", by age", ", by cost"};
    const struct session *session = app->session;
    const size_t count = walk->frontier.cut.count;
    const bool scratch = scratch_now(session) > 0;
    frame_title(&app->canvas, frame, walk->focus == PANE_CUT, "Cut: %s%s %zu item%s%s%s",
                app_size(app, session_profile(session)->memory[session->step], true).text,
                scratch ? "," : " in", count, plural(count), scratch ? " + scratch" : "",
                sorts[walk->sort]);
    const struct rect inside = frame_inside(frame);
    const struct rect rows = scratch ? grid_rows(grid_rows(inside)) : grid_rows(inside);
    if (count == 0 && !scratch) {
        canvas_fit(&app->canvas, inside.x, inside.y, inside.width, STYLE_DIM, "Memory is empty.");
        return;
    }
    draw_table(app, walk, inside, list_window(&walk->cut, count, rows.height));
    if (walk->focus == PANE_CUT && count > 0)
        list_draw_selection(&app->canvas, rows, &walk->cut, false);
    list_draw_controls(app, rows, &walk->cut, count, select_item);
}
