/* The lifetimes chart: a bar for each item, over the time for which it is in memory. */
#include "explore/walk/lifetimes.h"
#include "tui/action/navigate.h"
#include "tui/diagnosis/diagnosis.h"
#include "tui/widget/chart.h"
#include "tui/widget/dialogs.h"
#include "tui/widget/grid.h"
#include "tui/widget/widgets.h"

#define DETAIL_ROWS 2

struct lifetimes_dialog {
    struct dialog dialog;
    struct lifetimes lifetimes;
    struct list list;
};

static size_t item_count(const struct app *app)
{
    return app->session->graph->items[app->session->model].count;
}

static void select_rank(struct app *app, size_t rank)
{
    ((struct lifetimes_dialog *)app->dialog)->list.selected = rank;
}

static void add_item(struct grid *grid, const struct app *app, const struct lifetimes_dialog *chart,
                     size_t rank)
{
    const struct session *session = app->session;
    const size_t item = chart->lifetimes.ranking.item[rank];
    const struct lifetime life = lifetime_of(&session->schedule, session->model, item);
    const struct schedule *best = &chart->lifetimes.best;
    const double in_best = best->graph ? schedule_item_cost(best, session->model, item) : life.cost;
    const bool differs = number_less(in_best, life.cost) || number_less(life.cost, in_best);
    grid_add(grid, STYLE_PLAIN, "");
    grid_add(grid, STYLE_PLAIN, life.label);
    grid_add(grid, STYLE_PLAIN, lifetime_waits_for(session->graph, &life));
    grid_add(grid, STYLE_CUT, app_size(app, life.size, true).text);
    grid_add(grid, STYLE_PLAIN, app_time(app, life.time, true).text);
    grid_add(grid, STYLE_PLAIN, app_cost(app, life.cost, true).text);
    const double share = life.cost > 0 ? life.cost / session_cost(session) : 0;
    grid_add(grid, STYLE_STRONG, share > 0 && share < 0.001 ? "<0.1%" : number_percent(share).text);
    grid_add(grid, life.cost > in_best ? STYLE_BAD : STYLE_GOOD,
             differs ? number_signed(app_cost(app, life.cost - in_best, true)).text : "");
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
    const int from = chart_column(app, schedule, row.width, life.made_at);
    const int end = max_int(chart_column(app, schedule, row.width, life.gone_at), from + 1);
    const bool held = schedule_holds(schedule, session->model, item, session->step);
    const bool future = life.made_at > session->step;
    canvas_text(&app->canvas, row.x + chart_cursor(app, schedule, row.width, session->step), row.y,
                STYLE_RUNNING, "┊");
    canvas_fill(&app->canvas, (struct rect){row.x + from, row.y, end - from, 1},
                held     ? STYLE_CUT
                : future ? STYLE_FUTURE
                         : STYLE_DONE,
                held     ? "▇"
                : future ? "░"
                         : "▒");
    const struct lists consumers = session->graph->items[session->model].consumers;
    const size_t count = lists_count(consumers, item);
    /* More marks than this would hide the bar. */
    for (size_t i = 0; i < count && count <= (size_t)row.width / 4; i++) {
        const size_t step = schedule->step_of[lists_at(consumers, item)[i]];
        const int column =
            step == life.gone_at ? end : chart_column(app, schedule, row.width, step);
        if (column > from && column < row.width)
            canvas_text(&app->canvas, row.x + column, row.y, STYLE_READY, "◆");
    }
}

/* Above the bars, on their axis; the room to its left explains the marks. */
static void draw_profile(struct app *app, struct rect area, int bars_x)
{
    const struct session *session = app->session;
    const double memory = session_profile(session)->memory[session->step];
    const int x = bars_x - chart_gutter(app, session_profile(session)->totals.peak);
    chart_draw(app, (struct rect){x, area.y, rect_right(area) - x, area.height},
               &(struct chart){.schedule = &session->schedule, .step = session->step});
    struct text legend = {0};
    text_printf(&legend, "At step %zu, %s runs and memory is %s.\n", session->step + 1,
                graph_label(session->graph, session_task(session)),
                app_size(app, memory, false).text);
    text_add(&legend, "▇ in memory  ▒ freed  ░ to come\n◆ a consumer starts");
    canvas_wrap(&app->canvas, (struct rect){area.x, area.y, x - area.x - 1, area.height}, 0,
                STYLE_PLAIN, legend.data);
    text_free(&legend);
}

static void draw_chart(struct app *app, struct lifetimes_dialog *chart, struct rect area)
{
    const size_t count = item_count(app);
    const int spare = area.height - 1 - (int)min_size(count, (size_t)area.height);
    const int wanted = clamp_int(max_int(spare, area.height / 5), 0, 10);
    const int profile = wanted >= 4 && area.width >= 60 ? wanted : 0;
    const struct rect table = {area.x, area.y + profile, area.width, area.height - profile};
    const struct rect rows = grid_rows(table);
    const size_t shown = list_window(&chart->list, count, rows.height);
    const int end = draw_table(
        app, chart, (struct rect){table.x, table.y, min_int(table.width * 5 / 8, 96), table.height},
        shown);
    const struct rect bars = {end + 2, rows.y, rect_right(rows) - end - 2, rows.height};
    if (profile) {
        draw_profile(app, (struct rect){area.x, area.y, area.width, profile}, bars.x);
    } else {
        canvas_fill(&app->canvas, rect_row(bars, -1), STYLE_FRAME, "─");
        chart_label_axis(app, rect_row(bars, -1), &app->session->schedule, app->session->step, "▼");
    }
    for (size_t i = 0; i < shown; i++)
        draw_bar(app, rect_row(bars, (int)i), chart->lifetimes.ranking.item[chart->list.top + i]);
    list_draw_selection(&app->canvas, (struct rect){rows.x, rows.y, end - rows.x, rows.height},
                        &chart->list, true);
    list_draw_controls(app, rows, &chart->list, count, select_rank);
}

static void draw(struct app *app, struct dialog *dialog)
{
    static const char *const firsts[ITEM_KEY_COUNT] = {"largest", "oldest", "costliest"};
    struct lifetimes_dialog *chart = (struct lifetimes_dialog *)dialog;
    const struct session *session = app->session;
    struct canvas *canvas = &app->canvas;
    const size_t count = item_count(app);
    struct text text = {0};
    text_printf(&text, "Lifetimes of %zu item%s, %s first; shares of %s %s", count, plural(count),
                firsts[chart->lifetimes.by], model_name(session->model),
                app_cost(app, session_cost(session), false).text);
    if (session->graph->has_scratch && session_cost(session) > 0)
        text_printf(&text, "; scratch %s",
                    number_percent(fixed_cost_of(session->graph, session->model).scratch /
                                   session_cost(session))
                        .text);
    const int height = (int)min_size(count, INT16_MAX) + 12 + DETAIL_ROWS;
    struct rect box =
        dialog_box(app, canvas->width, height, text.data,
                   "Esc close  Enter consumer  y producer  s sort  ←→ step  t axis  x explain");
    if (box.height >= 10) {
        box.height -= DETAIL_ROWS + 1;
        text_clear(&text);
        lifetimes_narrate(&text, &chart->lifetimes, session,
                          chart->lifetimes.ranking.item[chart->list.selected]);
        dialog_detail(canvas, (struct rect){box.x, rect_bottom(box) + 1, box.width, DETAIL_ROWS},
                      text.data);
    }
    draw_chart(app, chart, box);
    text_free(&text);
}

static void press(struct app *app, struct dialog *dialog, int key)
{
    struct lifetimes_dialog *chart = (struct lifetimes_dialog *)dialog;
    struct lifetimes *lifetimes = &chart->lifetimes;
    if (key == PRESS_ESCAPE || key == 'q' || key == 'L') {
        app_close_dialog(app);
    } else if (key == 'x') {
        app_close_dialog(app);
        diagnosis_open(app);
    } else if (key == PRESS_ENTER || key == 'y') {
        app_close_dialog(app);
        diagnosis_go_to_item(app, lifetimes->ranking.item[chart->list.selected], key == 'y');
    } else if (key == 's') {
        lifetimes_update(lifetimes, app->session, (lifetimes->by + 1) % ITEM_KEY_COUNT);
        chart->list = (struct list){0};
    } else if (key == 't') {
        navigate_switch_axis(app);
    } else if (key == 'p') {
        navigate_peak(app);
    } else if (key == PRESS_RIGHT || key == 'l' || key == ' ') {
        navigate_steps(app, 1);
    } else if (key == PRESS_LEFT || key == 'h') {
        navigate_steps(app, -1);
    } else {
        list_scroll(&chart->list, key, item_count(app));
    }
}

static bool tick(struct app *app, struct dialog *dialog)
{
    struct lifetimes *lifetimes = &((struct lifetimes_dialog *)dialog)->lifetimes;
    lifetimes_update(lifetimes, app->session, lifetimes->by);
    return false;
}

static void release(struct dialog *dialog)
{
    lifetimes_free(&((struct lifetimes_dialog *)dialog)->lifetimes);
}

void lifetimes_open(struct app *app)
{
    if (item_count(app) == 0) {
        app_say(app, "No task passes data to another, so nothing%s is ever in memory.",
                app->session->graph->has_scratch ? " but scratch" : "");
        return;
    }
    struct lifetimes_dialog *chart = NEW(struct lifetimes_dialog, 1);
    chart->dialog = (struct dialog){.draw = draw, .press = press, .tick = tick, .release = release};
    background_hold(&app->search);
    lifetimes_update(&chart->lifetimes, app->session, ITEM_BY_COST);
    app_open_dialog(app, &chart->dialog);
}
