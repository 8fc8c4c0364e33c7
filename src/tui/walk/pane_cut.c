#include "explore/walk/lifetimes.h"
#include "tui/walk/walk.h"
#include "tui/widget/grid.h"

static void select_item(struct app *app, size_t index)
{
    struct walk *walk = app_state(app);
    walk->focus = PANE_CUT;
    walk->cut.selected = index;
}

static void add_item(struct grid *grid, const struct app *app, size_t item)
{
    const struct session *session = app->session;
    const double *start = session->schedule.start;
    const struct lifetime life = lifetime_of(&session->schedule, session->model, item);
    /* The age runs from the start of the producer to the end of the current step. */
    const double age = start[session->step + 1] - start[life.made_at];
    grid_add(grid, STYLE_PLAIN, graph_label(session->graph, life.producer));
    grid_add(grid, STYLE_CUT, app_size(app, life.size, true).text);
    grid_add(grid, STYLE_PLAIN, app_time(app, age, true).text);
    grid_add(grid, STYLE_PLAIN, app_cost(app, life.cost, true).text);
    grid_add(grid, STYLE_PLAIN, graph_label(session->graph, life.last_consumer));
}

static void draw_table(struct app *app, const struct walk *walk, struct rect area, size_t shown)
{
    const int names = clamp_int(walk->name_width, 6, 14);
    const bool roomy = area.width >= 2 * names + max_int(walk->size_width, 4) + 24;
    const bool by_cost = walk->sort == ITEM_BY_COST;
    const struct column columns[] = {{"from", COLUMN_NAME, 0},
                                     {"size", COLUMN_NUMBER, 0},
                                     {"age", COLUMN_NUMBER, by_cost},
                                     {roomy ? "whole cost" : "cost", COLUMN_NUMBER, !by_cost},
                                     {"waits for", COLUMN_NAME, 0}};
    struct grid grid = {.columns = columns,
                        .column_count = COUNT_OF(columns),
                        .widths = {walk->name_width, walk->size_width},
                        .readable_name = max_int(names, 9)};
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
    frame_title(&app->canvas, frame, walk->focus == PANE_CUT, "Cut: %s in %zu item%s%s",
                app_size(app, session_profile(session)->memory[session->step], true).text, count,
                plural(count), sorts[walk->sort]);
    const struct rect inside = frame_inside(frame);
    const struct rect rows = grid_rows(inside);
    if (count == 0) {
        canvas_fit(&app->canvas, inside.x, inside.y, inside.width, STYLE_DIM, "Memory is empty.");
        return;
    }
    draw_table(app, walk, inside, list_window(&walk->cut, count, rows.height));
    if (walk->focus == PANE_CUT)
        list_draw_selection(&app->canvas, rows, &walk->cut, false);
    list_draw_controls(app, rows, &walk->cut, count, select_item);
}
