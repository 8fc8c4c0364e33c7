/* The lifetimes chart: a bar for each item, over the time for which it is in memory. */
#include "explore/walk/lifetimes.h"
#include "tui/action/navigate.h"
#include "tui/diagnosis/diagnosis.h"
#include "tui/diagnosis/findings.h"
#include "tui/widget/chart.h"
#include "tui/widget/dialogs.h"
#include "tui/widget/grid.h"
#include "tui/widget/widgets.h"

#include <math.h>

#define DETAIL_ROWS 2

/* The rows when they are folded by kind: totals, and the kind's own memory profile. A zeroed struct
 * is ready for its first update. */
struct kind_rows {
    struct kind_totals totals;
    enum item_key by;
    double best_cost;

    double **columns; /* of a row that has been drawn: the most that its kind holds in each */
    int width;
    enum axis axis;
};

struct lifetimes_dialog {
    struct dialog dialog;
    struct lifetimes lifetimes;
    struct list list;

    bool folded; /* the rows are kinds */
    struct kind_rows kinds;
    struct live_stack stack;

    size_t kind;           /* of the items that are listed; NONE: of any */
    struct list kind_list; /* as it was before that kind was opened */
    size_t *items;
    size_t item_count;
};

static size_t row_count(const struct lifetimes_dialog *chart)
{
    return chart->folded ? chart->kinds.totals.count : chart->item_count;
}

static void forget_columns(struct kind_rows *rows)
{
    for (size_t row = 0; rows->columns && row < rows->totals.count; row++) {
        free(rows->columns[row]);
        rows->columns[row] = NULL;
    }
}

static void kind_rows_free(struct kind_rows *rows)
{
    forget_columns(rows);
    free((void *)rows->columns);
    free(rows->totals.list);
    *rows = (struct kind_rows){0};
}

/* Takes no time unless the key or the best order has changed. The order must not. */
static void kind_rows_update(struct kind_rows *rows, const struct lifetimes *lifetimes,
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

/* The cells "share" and "vs best" of any row of the chart. */
static void lifetimes_add_standing(struct grid *grid, const struct app *app, double cost,
                                   double in_best)
{
    const double share = cost > 0 ? cost / session_cost(app->session) : 0;
    grid_add(grid, STYLE_STRONG, share > 0 && share < 0.001 ? "<0.1%" : number_percent(share).text);
    grid_add(grid, cost > in_best ? STYLE_BAD : STYLE_GOOD,
             number_differs(in_best, cost) ? number_signed(app_cost(app, cost - in_best)).text
                                           : "");
}

/* Returns the column after the table. */
static int kind_rows_draw_table(struct app *app, const struct kind_rows *rows, struct rect area,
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

/* Each row has a scale of its own. */
static void kind_rows_draw_profile(struct app *app, struct kind_rows *rows, struct rect area,
                                   size_t row)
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

static void kind_rows_narrate(struct text *text, const struct app *app,
                              const struct kind_rows *rows, size_t row)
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

/* Makes the rows again, for a new key, kind or fold. */
static void list_rows(struct lifetimes_dialog *chart, const struct session *session,
                      enum item_key by)
{
    const struct items *items = &session->graph->items[session->model];
    lifetimes_update(&chart->lifetimes, session, by);
    if (chart->folded)
        kind_rows_update(&chart->kinds, &chart->lifetimes, session);
    chart->list = (struct list){0};
    chart->item_count = 0;
    for (size_t rank = 0; rank < items->count && !chart->folded; rank++) {
        const size_t item = chart->lifetimes.ranking.item[rank];
        if (chart->kind == NONE || kind_of_item(&session->kinds, items, item) == chart->kind)
            chart->items[chart->item_count++] = item;
    }
}

static void add_item(struct grid *grid, const struct app *app, const struct lifetimes_dialog *chart,
                     size_t rank)
{
    const struct session *session = app->session;
    const size_t item = chart->items[rank];
    const struct lifetime life = lifetime_of(&session->schedule, session->model, item);
    const struct schedule *best = &chart->lifetimes.best;
    const double in_best = best->graph ? schedule_item_cost(best, session->model, item) : life.cost;
    grid_add(grid, STYLE_PLAIN, "");
    grid_add(grid, STYLE_PLAIN, life.label);
    grid_add(grid, STYLE_PLAIN, lifetime_waits_for(session->graph, &life));
    grid_add(grid, STYLE_CUT, app_size(app, life.size).text);
    grid_add(grid, STYLE_PLAIN, app_time(app, life.time).text);
    grid_add(grid, STYLE_PLAIN, app_cost(app, life.cost).text);
    lifetimes_add_standing(grid, app, life.cost, in_best);
}

static int draw_table(struct app *app, const struct lifetimes_dialog *chart, struct rect area,
                      size_t shown)
{
    const struct column columns[] = {
        {" ", COLUMN_MARK, 0},
        {item_heading(app->session->graph), COLUMN_NAME, 0},
        {"waits for", COLUMN_NAME, 2},
        {"size", COLUMN_NUMBER, 1},
        {"held", COLUMN_NUMBER, 5},
        {"cost", COLUMN_NUMBER, 4},
        {"share", COLUMN_NUMBER, 0},
        {chart->lifetimes.best.graph ? "vs best" : NULL, COLUMN_NUMBER, 3},
    };
    struct grid grid = {.columns = columns, .column_count = COUNT_OF(columns)};
    for (size_t i = 0; i < shown; i++)
        add_item(&grid, app, chart, chart->list.top + i);
    return grid_draw(&grid, &app->canvas, area);
}

static void draw_bar(struct app *app, struct rect row, size_t item)
{
    const struct session *session = app->session;
    const struct schedule *schedule = &session->schedule;
    const struct lifetime life = lifetime_of(schedule, session->model, item);
    const int from = chart_column(app->axis, schedule, row.width, life.made_at);
    const int end = max_int(chart_column(app->axis, schedule, row.width, life.gone_at), from + 1);
    const bool held = session_holds(session, item);
    const bool future = life.made_at > session->step;
    canvas_text(&app->canvas, row.x + chart_cursor(app->axis, schedule, row.width, session->step),
                row.y, STYLE_RUNNING, "┊");
    const struct rect bar = {row.x + from, row.y, end - from, 1};
    if (held)
        canvas_fill(&app->canvas, bar, STYLE_CUT, "▇");
    else
        canvas_fill(&app->canvas, bar, future ? STYLE_FUTURE : STYLE_DONE, future ? "░" : "▒");
    const struct lists consumers = session->graph->items[session->model].consumers;
    const size_t count = lists_count(consumers, item);
    /* More marks than this would hide the bar. */
    for (size_t i = 0; i < count && count <= (size_t)row.width / 4; i++) {
        const size_t step = schedule->step_of[lists_at(consumers, item)[i]];
        const int column =
            step == life.gone_at ? end : chart_column(app->axis, schedule, row.width, step);
        if (column > from && column < row.width)
            canvas_text(&app->canvas, row.x + column, row.y, STYLE_READY, "◇");
    }
}

/* Above the bars, on their axis; the room to its left explains the marks. */
static void draw_profile(struct app *app, struct lifetimes_dialog *chart, struct rect area,
                         int bars_x)
{
    const struct session *session = app->session;
    const double memory = session_profile(session)->memory[session->step];
    const int x = bars_x - chart_gutter(app->session->graph->size_unit,
                                        session_profile(session)->totals.peak);
    const struct stack *stack =
        chart->folded ? live_stack_get(&chart->stack, session, area.width) : NULL;
    chart_show(app, (struct rect){x, area.y, rect_right(area) - x, area.height},
               (struct chart){
                   .timeline = session_timeline(session), .step = session->step, .stack = stack});
    struct text legend =
        text_of("At step %zu, %s runs and memory is %s.\n", session->step + 1,
                graph_label(session->graph, session_task(session)), app_size(app, memory).text);
    if (!chart->folded)
        text_add(&legend, "▇ in memory  ▒ freed  ░ to come\n◇ a consumer starts");
    area.width = x - area.x - 1;
    const int used = canvas_wrap(&app->canvas, area, STYLE_PLAIN, legend.data);
    if (stack)
        stack_draw_legend(app, (struct rect){area.x, area.y + used, area.width, area.height - used},
                          stack);
    text_free(&legend);
}

static void draw_chart(struct app *app, struct lifetimes_dialog *chart, struct rect area)
{
    const size_t count = row_count(chart);
    const int spare = area.height - 1 - (int)min_size(count, (size_t)area.height);
    const int wanted = clamp_int(max_int(spare, area.height / (chart->folded ? 3 : 5)), 0, 10);
    const int profile = wanted >= 4 && area.width >= 60 ? wanted : 0;
    const struct rect table = {area.x, area.y + profile, area.width, area.height - profile};
    const struct rect rows = grid_rows(table);
    const size_t shown = list_window(&chart->list, count, rows.height);
    const struct rect cells = {table.x, table.y, min_int(table.width * 5 / 8, 96), table.height};
    const int end = chart->folded
                        ? kind_rows_draw_table(app, &chart->kinds, cells, chart->list.top, shown)
                        : draw_table(app, chart, cells, shown);
    const struct rect bars = {end + 2, rows.y, rect_right(rows) - end - 2, rows.height};
    if (profile) {
        draw_profile(app, chart, (struct rect){area.x, area.y, area.width, profile}, bars.x);
    } else {
        canvas_fill(&app->canvas, rect_row(bars, -1), STYLE_FRAME, "─");
        chart_label_axis(&app->canvas, rect_row(bars, -1), app->axis, &app->session->schedule,
                         app->session->step, "▼");
    }
    for (size_t i = 0; i < shown; i++)
        if (chart->folded)
            kind_rows_draw_profile(app, &chart->kinds, rect_row(bars, (int)i), chart->list.top + i);
        else
            draw_bar(app, rect_row(bars, (int)i), chart->items[chart->list.top + i]);
    list_draw_selection(&app->canvas, (struct rect){rows.x, rows.y, end - rows.x, rows.height},
                        &chart->list, true);
    list_draw_controls(app, rows, &chart->list, count, NULL);
}

static void draw(struct app *app, struct dialog *dialog)
{
    static const char *const firsts[ITEM_KEY_COUNT] = {"largest", "oldest", "costliest"};
    struct lifetimes_dialog *chart = (struct lifetimes_dialog *)dialog;
    const struct session *session = app->session;
    struct canvas *canvas = &app->canvas;
    const size_t count = row_count(chart);
    struct text text =
        text_of("Lifetimes of %zu %s%s", count, chart->folded ? "kind" : "item", plural(count));
    if (chart->kind != NONE)
        text_printf(&text, " of %s", kind_label(&session->kinds, chart->kind));
    text_printf(&text, ", %s first; shares of %s %s", firsts[chart->lifetimes.by],
                model_name(session->model), app_cost(app, session_cost(session)).text);
    if (session->graph->has_scratch && session_cost(session) > 0)
        text_printf(&text, "; scratch %s",
                    number_percent(fixed_cost_of(session->graph, session->model).scratch /
                                   session_cost(session))
                        .text);
    const int height = (int)min_size(count, INT16_MAX) + 12 + DETAIL_ROWS;
    findings_cover_view(app);
    struct rect box =
        dialog_box(app, canvas->width, height, text.data, findings_hints(app, NULL).text);
    if (box.height >= 10) {
        box.height -= DETAIL_ROWS + 1;
        text_clear(&text);
        if (chart->folded)
            kind_rows_narrate(&text, app, &chart->kinds, chart->list.selected);
        else
            lifetimes_narrate(&text, &chart->lifetimes, session,
                              chart->items[chart->list.selected]);
        dialog_detail(canvas, (struct rect){box.x, rect_bottom(box) + 1, box.width, DETAIL_ROWS},
                      text.data);
    }
    draw_chart(app, chart, box);
    text_free(&text);
}

static struct lifetimes_dialog *current(const struct app *app)
{
    return (struct lifetimes_dialog *)app->dialog;
}

static bool on_kind(struct app *app)
{
    return current(app)->folded;
}

static bool on_item(struct app *app)
{
    return !current(app)->folded;
}

static bool in_kind(struct app *app)
{
    return current(app)->kind != NONE;
}

static bool has_kinds(struct app *app)
{
    return app->session->kinds.count > 1;
}

static bool goes_by_kind(struct app *app)
{
    return app->session->by_kind && !in_kind(app);
}

/* Goes between the kinds and all items, or with `one_kind` the items of the selected kind. */
static void fold(struct app *app, int one_kind)
{
    struct lifetimes_dialog *chart = current(app);
    const struct list before = chart->list;
    chart->kind = one_kind && chart->folded ? chart->kinds.totals.list[before.selected].kind : NONE;
    chart->folded = !chart->folded;
    list_rows(chart, app->session, chart->lifetimes.by);
    if (one_kind && chart->folded)
        chart->list = chart->kind_list;
    chart->kind_list = before;
}

static void go_to_item(struct app *app, int producer)
{
    diagnosis_go_to_item(app, current(app)->items[current(app)->list.selected], producer);
}

static void sort(struct app *app)
{
    list_rows(current(app), app->session, (current(app)->lifetimes.by + 1) % ITEM_KEY_COUNT);
}

static void explain(struct app *app)
{
    app_close_dialog(app);
    diagnosis_open(app);
}

static const struct action actions[] = {
    ACTION({PRESS_ESCAPE}, "Esc kinds", NULL, .run_with = fold, 1, .when = in_kind),
    NAMED("close", {PRESS_ESCAPE, 'q', 'L'}, "Esc close", "close the lifetimes", app_close_dialog),
    NAMED("items", {PRESS_ENTER}, "Enter items", "list the items of the selected kind",
          .run_with = fold, 1, .when = on_kind),
    ITEM_ACTIONS(go_to_item, on_item),
    ACTION({'F'}, "F unfold", NULL, .run_with = fold, 0, .when = on_kind),
    ACTION({'F'}, "F fold", NULL, .run_with = fold, 0, .when = goes_by_kind),
    NAMED("fold", {'F'}, NULL, "fold items by kind, or show single ones", .run_with = fold, 0,
          .when = has_kinds),
    NAMED("sort", {'s'}, "s sort", "sort by size, age or cost", sort),
    NAMED("next", {PRESS_RIGHT, 'l', ' '}, "←→ step", "go to the next step",
          .run_with = navigate_steps, 1),
    NAMED("previous", {PRESS_LEFT, 'h'}, NULL, "go to the previous step",
          .run_with = navigate_steps, -1),
    NAMED("peak", {'p'}, NULL, "go to the peak", navigate_peak),
    NAMED("axis", {'t'}, "t axis", "draw along time, or along steps", navigate_switch_axis),
    NAMED("explain", {'x'}, "x explain", "explain what to move, or why it is optimal", explain),
};

static const struct action_table keys = {"Lifetimes", actions, COUNT_OF(actions), NULL};

static void scroll(struct app *app, int key)
{
    list_scroll(&current(app)->list, key, row_count(current(app)));
}

static bool tick(struct app *app)
{
    struct lifetimes_dialog *chart = current(app);
    lifetimes_update(&chart->lifetimes, app->session, chart->lifetimes.by);
    if (chart->folded)
        kind_rows_update(&chart->kinds, &chart->lifetimes, app->session);
    return false;
}

static void release(struct dialog *dialog)
{
    struct lifetimes_dialog *chart = (struct lifetimes_dialog *)dialog;
    lifetimes_free(&chart->lifetimes);
    kind_rows_free(&chart->kinds);
    stack_free(&chart->stack.stack);
    free(chart->items);
}

void lifetimes_open(struct app *app)
{
    const size_t item_count = app->session->graph->items[app->session->model].count;
    if (item_count == 0) {
        app_say(app, "No task passes data to another, so nothing%s is ever in memory.",
                app->session->graph->has_scratch ? " but scratch" : "");
        return;
    }
    struct lifetimes_dialog *chart = NEW(struct lifetimes_dialog, 1);
    chart->dialog = (struct dialog){
        .draw = draw, .keys = &keys, .scroll = scroll, .tick = tick, .release = release};
    background_hold(&app->search);
    chart->folded = app->session->by_kind;
    chart->kind = NONE;
    chart->items = NEW(size_t, item_count);
    list_rows(chart, app->session, ITEM_BY_COST);
    app_open_dialog(app, &chart->dialog);
}
