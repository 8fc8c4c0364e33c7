/* The panes that show two orders side by side. */
#include "explore/reason/wording.h"
#include "explore/walk/lifetimes.h"
#include "tui/compare/compare.h"
#include "tui/widget/chart.h"
#include "tui/widget/grid.h"

#include <math.h>

static const struct profile *profile_of(const struct pair *pair, enum pair_side side)
{
    return &pair->schedules[side].profile[pair->model];
}

static double ceiling_of(const struct pair *pair)
{
    return fmax(profile_of(pair, PAIR_A)->totals.peak, profile_of(pair, PAIR_B)->totals.peak);
}

static const char *label_at(const struct pair *pair, enum pair_side side, size_t step)
{
    return graph_label(pair->schedules[side].graph, pair->schedules[side].order[step]);
}

static enum style excess_style(double excess)
{
    if (excess == 0)
        return STYLE_DIM;
    return excess > 0 ? STYLE_BAD : STYLE_GOOD;
}

static double cost_gap(const struct pair *pair)
{
    const double a = profile_of(pair, PAIR_A)->totals.cost;
    const double b = profile_of(pair, PAIR_B)->totals.cost;
    return number_differs(a, b) ? a - b : 0;
}

void pane_profile_draw(struct app *app, const struct pair *pair, enum pair_side side,
                       struct rect frame)
{
    const struct totals totals = profile_of(pair, side)->totals;
    frame_title(&app->canvas, frame, false, "%c %s: %s %s, peak %s", side == PAIR_A ? 'A' : 'B',
                pair->names[side], model_name(pair->model), app_cost(app, totals.cost).text,
                app_size(app, totals.peak).text);
    chart_show(app, rect_inset(frame, 1, 1),
               (struct chart){.timeline = timeline_of(&pair->schedules[side], app->session->model),
                              .step = app->session->step,
                              .ceiling = ceiling_of(pair)});
}

/* Bars that stand on or hang from a line, half a cell at a time. */
static void draw_gap_bar(struct canvas *canvas, int x, int zero, int halves)
{
    const int whole = abs(halves) / 2;
    const enum style style = excess_style(halves);
    const int tip = halves > 0 ? zero - whole - 1 : zero + whole + 1;
    canvas_fill(canvas, (struct rect){x, halves > 0 ? tip + 1 : zero + 1, 1, whole}, style, "█");
    const char *half = halves > 0 ? "▄" : "▀";
    if (halves % 2)
        canvas_text(canvas, x, tip, style, canvas->ascii ? ":" : half);
}

static void draw_gap(struct app *app, const struct pair *pair, struct rect bars)
{
    struct canvas *canvas = &app->canvas;
    const bool by_time = app->axis == AXIS_TIME && app->session->graph->makespan > 0;
    double *gaps = NEW(double, (size_t)bars.width);
    double high = 0;
    double low = 0;
    for (int column = 0; column < bars.width; column++) {
        gaps[column] =
            pair_mean_gap(pair, by_time, (double)column / bars.width, (column + 1.0) / bars.width);
        high = fmax(high, gaps[column]);
        low = fmax(low, -gaps[column]);
    }
    /* The rows on each side of the line are shared out so that one scale serves both. */
    const int rows = bars.height - 1;
    const int above = high + low == 0 ? rows / 2
                                      : clamp_int((int)lround(rows * high / (high + low)), high > 0,
                                                  rows - (low > 0));
    const double per_row = fmax(high / max_int(above, 1), low / max_int(rows - above, 1));
    const int zero = bars.y + above;
    canvas_line(canvas, bars.x - 1, bars.y, bars.x - 1, bars.y + rows, WEIGHT_LIGHT, STYLE_FRAME);
    canvas_line(canvas, bars.x - 1, zero, rect_right(bars) - 1, zero, WEIGHT_LIGHT, STYLE_FRAME);
    canvas_right(canvas, bars.x - 2, zero, STYLE_DIM, "0");
    if (high > 0)
        canvas_right(canvas, bars.x - 1, zero - (int)ceil(high / per_row - 1e-9), STYLE_DIM,
                     number_signed(app_size(app, high)).text);
    if (low > 0)
        canvas_right(canvas, bars.x - 1, zero + (int)ceil(low / per_row - 1e-9), STYLE_DIM,
                     app_size(app, -low).text);
    for (int column = 0; column < bars.width; column++) {
        if (gaps[column] != 0) {
            const int halves = max_int((int)lround(2 * fabs(gaps[column]) / per_row), 1);
            draw_gap_bar(canvas, bars.x + column, zero, gaps[column] > 0 ? halves : -halves);
        }
    }
    free(gaps);
}

void pane_gap_draw(struct app *app, const struct pair *pair, struct rect frame)
{
    frame_title(&app->canvas, frame, false, "Memory of A minus B");
    const struct rect area = rect_inset(frame, 1, 1);
    const int gutter = chart_gutter(app->session->graph->size_unit, ceiling_of(pair));
    const struct rect outer = canvas_clip(&app->canvas, area);
    if (area.width > gutter && area.height >= 3)
        draw_gap(app, pair,
                 (struct rect){area.x + gutter, area.y, area.width - gutter, area.height});
    app->canvas.clip = outer;
}

static void click_step(struct app *app, size_t step)
{
    ((struct compare *)app_state(app))->focus = COMPARE_STEPS;
    session_go(app->session, step);
}

static void add_step(struct grid *grid, const struct app *app, const struct pair *pair, size_t step)
{
    const bool same = pair->schedules[PAIR_A].order[step] == pair->schedules[PAIR_B].order[step];
    const double gap =
        profile_of(pair, PAIR_A)->memory[step] - profile_of(pair, PAIR_B)->memory[step];
    grid_add(grid, STYLE_RUNNING, step == app->session->step ? "▶" : "");
    grid_add(grid, STYLE_DIM, number_exact((double)step + 1).text);
    for (enum pair_side side = PAIR_A; side < PAIR_SIDES; side++) {
        const enum style style = same ? STYLE_DIM : STYLE_PLAIN;
        grid_add(grid, style, label_at(pair, side, step));
        grid_add(grid, style, app_size(app, profile_of(pair, side)->memory[step]).text);
    }
    grid_add(grid, excess_style(gap),
             same && gap == 0 ? "same" : number_signed(app_size(app, gap)).text);
}

void pane_steps_draw(struct app *app, struct compare *compare, struct rect frame)
{
    static const struct column columns[] = {
        {" ", COLUMN_MARK, 0},        {"#", COLUMN_NUMBER, 0},    {"A runs", COLUMN_NAME, 0},
        {"memory", COLUMN_NUMBER, 2}, {"B runs", COLUMN_NAME, 0}, {"memory", COLUMN_NUMBER, 2},
        {"A-B", COLUMN_NUMBER, 1},
    };
    const struct pair *pair = compare->pairing.pair;
    const bool focused = compare->focus == COMPARE_STEPS;
    if (pair->stretch_count == 0)
        frame_title(&app->canvas, frame, focused, "Steps: all the same");
    else
        frame_title(&app->canvas, frame, focused, "Steps: %zu stretch%s", pair->stretch_count,
                    pair->stretch_count == 1 ? " differs" : "es differ");
    const struct rect rows = grid_rows(frame_inside(frame));
    const size_t count = app->session->graph->task_count;
    const size_t step = app->session->step;
    struct list list = {step, step - min_size(step, (size_t)rows.height / 2)};
    const size_t shown = list_window(&list, count, rows.height);
    struct grid grid = {.columns = columns, .column_count = COUNT_OF(columns)};
    for (size_t i = 0; i < shown; i++)
        add_step(&grid, app, pair, list.top + i);
    grid_draw(&grid, &app->canvas, frame_inside(frame));
    if (shown > 0)
        canvas_restyle(&app->canvas, rect_row(rows, (int)(step - list.top)),
                       focused ? STYLE_CURRENT : STYLE_RUNNING);
    list_draw_controls(app, rows, &list, count, click_step);
}

static void click_item(struct app *app, size_t index)
{
    struct compare *compare = app_state(app);
    compare->focus = COMPARE_ITEMS;
    compare->items.selected = index;
}

static void add_item(struct grid *grid, const struct app *app, const struct pair *pair,
                     struct item_difference difference)
{
    const struct graph *graph = app->session->graph;
    const struct lifetime a = lifetime_of(&pair->schedules[PAIR_A], pair->model, difference.item);
    const struct lifetime b = lifetime_of(&pair->schedules[PAIR_B], pair->model, difference.item);
    grid_add(grid, STYLE_PLAIN, a.label);
    grid_add(grid, STYLE_PLAIN, lifetime_waits_for(graph, &a));
    grid_add(grid, STYLE_CUT, app_size(app, a.size).text);
    grid_add(grid, STYLE_PLAIN, app_time(app, a.time).text);
    grid_add(grid, STYLE_PLAIN, app_time(app, b.time).text);
    grid_add(grid, excess_style(difference.excess),
             number_signed(app_cost(app, difference.excess)).text);
}

void pane_items_draw(struct app *app, struct compare *compare, struct rect frame)
{
    const struct pair *pair = compare->pairing.pair;
    const struct column columns[] = {
        {item_heading(app->session->graph), COLUMN_NAME, 0},
        {pair->model == MODEL_WLA ? "to" : NULL, COLUMN_NAME, 1},
        {"size", COLUMN_NUMBER, 2},
        {"in A", COLUMN_NUMBER, 3},
        {"in B", COLUMN_NUMBER, 3},
        {"A-B", COLUMN_NUMBER, 0},
    };
    const bool focused = compare->focus == COMPARE_ITEMS;
    frame_title(&app->canvas, frame, focused, "%zu item%s make%s %s %s", pair->item_count,
                plural(pair->item_count), pair->item_count == 1 ? "s" : "", model_name(pair->model),
                number_signed(app_cost(app, cost_gap(pair))).text);
    const struct rect inside = frame_inside(frame);
    if (pair->item_count == 0) {
        canvas_wrap(&app->canvas, inside, STYLE_DIM, "Every item costs the same in both.");
        return;
    }
    const struct rect rows = grid_rows(inside);
    const size_t shown = list_window(&compare->items, pair->item_count, rows.height);
    struct grid grid = {.columns = columns, .column_count = COUNT_OF(columns)};
    for (size_t i = 0; i < shown; i++)
        add_item(&grid, app, pair, pair->items[compare->items.top + i]);
    grid_draw(&grid, &app->canvas, inside);
    if (focused)
        list_draw_selection(&app->canvas, rect_inset(rows, -1, 0), &compare->items, true);
    list_draw_controls(app, rows, &compare->items, pair->item_count, click_item);
}

static void narrate_excess(struct text *text, const struct app *app, double excess)
{
    if (excess == 0)
        text_add(text, "at the same cost.");
    else
        text_printf(text, "and A costs %s.", say_difference(app->session->graph, excess).text);
}

void pane_steps_narrate(struct text *text, const struct app *app, const struct compare *compare)
{
    const struct pair *pair = compare->pairing.pair;
    const size_t step = app->session->step;
    for (enum pair_side side = PAIR_A; side < PAIR_SIDES; side++)
        text_printf(text, "%s runs %s and holds %s%s", side == PAIR_A ? "A" : "B",
                    label_at(pair, side, step),
                    app_size(app, profile_of(pair, side)->memory[step]).text,
                    side == PAIR_A ? "; " : ". ");
    const struct stretch *stretch = pair_stretch_at(pair, step);
    if (pair->schedules[PAIR_A].placing.start) {
        text_printf(text, "A takes %s, and B %s: each profile has its own scale of time.",
                    app_time(app, schedule_makespan(&pair->schedules[PAIR_A])).text,
                    app_time(app, schedule_makespan(&pair->schedules[PAIR_B])).text);
    } else if (stretch) {
        text_printf(text, "In steps %zu to %zu both run the same tasks in other orders, ",
                    stretch->first + 1, stretch->end);
        narrate_excess(text, app, stretch->excess);
    } else {
        text_add(text, pair->stretch_count > 0 ? "They agree here; d goes to where they part."
                                               : "The two orders are the same.");
    }
    text_printf(text, " %s so far: %s in A, %s in B.", model_name(pair->model),
                app_cost(app, profile_of(pair, PAIR_A)->cost_so_far[step]).text,
                app_cost(app, profile_of(pair, PAIR_B)->cost_so_far[step]).text);
}

void pane_items_narrate(struct text *text, const struct app *app, const struct compare *compare)
{
    const struct pair *pair = compare->pairing.pair;
    const struct graph *graph = app->session->graph;
    if (pair->item_count == 0) {
        pane_steps_narrate(text, app, compare);
        return;
    }
    const struct item_difference difference = pair->items[compare->items.selected];
    for (enum pair_side side = PAIR_A; side < PAIR_SIDES; side++) {
        const struct lifetime life =
            lifetime_of(&pair->schedules[side], pair->model, difference.item);
        if (side == PAIR_B)
            text_add(text, "; B");
        else if (life.producer == NONE)
            text_printf(text, "%s is an input. A", lifetime_phrase(graph, &life).text);
        else
            text_printf(text, "%s makes %s. A", graph_label(graph, life.producer),
                        graph->node_count > 0 ? lifetime_phrase(graph, &life).text
                                              : app_size(app, life.size).text);
        text_printf(text, " holds that for %s, from step %zu until ", app_time(app, life.time).text,
                    life.made_at + 1);
        if (life.last_consumer == NONE)
            text_add(text, "the end");
        else
            text_printf(text, "%s at step %zu", graph_label(graph, life.last_consumer),
                        life.freed_at + 1);
    }
    text_printf(text, ". That costs A %s.", say_difference(graph, difference.excess).text);
}
