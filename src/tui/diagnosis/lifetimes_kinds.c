#include "tui/diagnosis/lifetimes_kinds.h"

#include "tui/widget/chart.h"

#include <math.h>

static void forget_columns(struct kind_rows *rows)
{
    for (size_t row = 0; row < rows->totals.count; row++) {
        free(rows->columns[row]);
        rows->columns[row] = NULL;
    }
}

void kind_rows_free(struct kind_rows *rows)
{
    forget_columns(rows);
    free((void *)rows->columns);
    free(rows->totals.list);
    *rows = (struct kind_rows){0};
}

void kind_rows_update(struct kind_rows *rows, const struct lifetimes *lifetimes,
                      const struct session *session)
{
    const double best_cost =
        lifetimes->best.graph ? lifetimes->best.profile[session->model].totals.cost : -1;
    if (rows->columns && rows->by == lifetimes->by && rows->best_cost == best_cost)
        return;
    kind_rows_free(rows);
    *rows = (struct kind_rows){
        .totals = kind_totals_of(lifetimes, session), .by = lifetimes->by, .best_cost = best_cost};
    rows->columns = NEW(double *, rows->totals.count);
}

void lifetimes_add_standing(struct grid *grid, const struct app *app, double cost, double in_best)
{
    const double share = cost > 0 ? cost / session_cost(app->session) : 0;
    grid_add(grid, STYLE_STRONG, share > 0 && share < 0.001 ? "<0.1%" : number_percent(share).text);
    grid_add(grid, cost > in_best ? STYLE_BAD : STYLE_GOOD,
             number_differs(in_best, cost) ? number_signed(app_cost(app, cost - in_best)).text
                                           : "");
}

int kind_rows_draw_table(struct app *app, const struct kind_rows *rows, struct rect area,
                         size_t first, size_t shown)
{
    const struct kinds *kinds = &app->session->kinds;
    const struct column columns[] = {
        {" ", COLUMN_MARK, 0},        {"kind", COLUMN_NAME, 0},
        {"items", COLUMN_NUMBER, 0},  {"size", COLUMN_NUMBER, 1},
        {"wait for", COLUMN_NAME, 3}, {"cost", COLUMN_NUMBER, 4},
        {"share", COLUMN_NUMBER, 0},  {rows->best_cost >= 0 ? "vs best" : NULL, COLUMN_NUMBER, 2}};
    struct grid grid = {.columns = columns, .column_count = COUNT_OF(columns), .readable_name = 14};
    for (size_t row = first; row < first + shown; row++) {
        const struct kind_total *total = &rows->totals.list[row];
        grid_add(&grid, STYLE_PLAIN, "");
        grid_add(&grid, STYLE_PLAIN, kind_label(kinds, total->kind));
        grid_add(&grid, STYLE_PLAIN, phrase_of("%zu", total->count).text);
        grid_add(&grid, STYLE_CUT, app_size(app, total->size).text);
        grid_add(&grid, STYLE_PLAIN, kind_label(kinds, total->waits_for));
        grid_add(&grid, STYLE_PLAIN, app_cost(app, total->cost).text);
        lifetimes_add_standing(&grid, app, total->cost, total->best_cost);
    }
    return grid_draw(&grid, &app->canvas, area);
}

static double *find_columns(const struct app *app, size_t kind, int width)
{
    const struct session *session = app->session;
    double *memory = memory_of_kind(&session->schedule, session->model, &session->kinds, kind);
    double *columns = NEW(double, (size_t)width);
    int from = 0;
    for (size_t step = 0; step < session->graph->task_count; step++) {
        const int to = chart_column(app->axis, &session->schedule, width, step + 1);
        for (int column = from; column < max_int(to, from + 1); column++)
            columns[column] = fmax(columns[column], memory[step]);
        from = min_int(to, width - 1);
    }
    free(memory);
    return columns;
}

void kind_rows_draw_profile(struct app *app, struct kind_rows *rows, struct rect area, size_t row)
{
    if (area.width < 1)
        return;
    if (rows->width != area.width || rows->axis != app->axis)
        forget_columns(rows);
    rows->width = area.width;
    rows->axis = app->axis;
    if (!rows->columns[row])
        rows->columns[row] = find_columns(app, rows->totals.list[row].kind, area.width);
    const double *columns = rows->columns[row];
    const int cursor =
        chart_cursor(app->axis, &app->session->schedule, area.width, app->session->step);
    double most = 0;
    for (int column = 0; column < area.width; column++)
        most = fmax(most, columns[column]);
    canvas_text(&app->canvas, area.x + cursor, area.y, STYLE_RUNNING, "┊");
    for (int column = 0; column < area.width; column++)
        if (columns[column] > 1e-9 * most) /* less is what rounding leaves */
            chart_bar(&app->canvas, (struct rect){area.x + column, area.y, 1, 1},
                      0.875 * columns[column] / most, column == cursor ? STYLE_RUNNING : STYLE_CUT,
                      "█");
}

void kind_rows_narrate(struct text *text, const struct app *app, const struct kind_rows *rows,
                       size_t row)
{
    const struct kinds *kinds = &app->session->kinds;
    const struct kind_total *total = &rows->totals.list[row];
    const double size = total->size > 0 ? total->size : 1;
    text_printf(text, "%zu item%s of %s, %s in all, held for %s%s, mostly until %s.", total->count,
                plural(total->count), kind_label(kinds, total->kind),
                app_size(app, total->size).text, app_time(app, total->cost / size).text,
                total->count > 1 ? " on average" : "", kind_label(kinds, total->waits_for));
    if (rows->best_cost >= 0)
        text_printf(text, " In the best order: %s.", app_time(app, total->best_cost / size).text);
}
