#include "algo/core/better.h"
#include "explore/reason/wording.h"
#include "tui/compare/compare.h"
#include "tui/widget/grid.h"

#include <math.h>
#include <string.h>

void compare_select(struct compare *compare, size_t place)
{
    compare->orders.selected = place;
    compare->selected = compare->comparison.ranking[place];
    compare->chosen = true;
}

static void click_order(struct app *app, size_t place)
{
    struct compare *compare = app_state(app);
    compare->focus = COMPARE_ORDERS;
    compare_select(compare, place);
}

static struct number_text excess_text(double value, double reference)
{
    const double excess = number_less(reference, value) ? number_excess(value, reference) : 0;
    return number_relative(excess);
}

static bool ties_optimum(const struct session *session, const struct result *result)
{
    const struct result *best = &session->best[session->model];
    return best->optimal && !totals_cheaper(best->totals, result->totals);
}

static const char *note_on(const struct session *session, const struct result *result)
{
    if (!aim_allows(session->aim, result->totals.peak))
        return "over cap";
    if (!aim_allows_time(session->aim, result->totals.makespan))
        return "too slow";
    if (result->optimal || ties_optimum(session, result))
        return "optimal";
    if (result->optimal_within_cap)
        return "optimal in cap";
    if (result->stopped)
        return "stopped";
    return result->least_peak ? "least peak" : "";
}

/* The least that is known of what the goal measures. */
static double best_measure(const struct session *session, const struct comparison *comparison)
{
    const enum goal goal = comparison->request.goal;
    return fmin(goal_measure(goal, &comparison->entries[comparison->ranking[0]].result),
                goal_measure(goal, &session->best[session->model]));
}

/* On what the goal measures; 0 if none is known. */
static double bound_on_measure(const struct session *session, const struct comparison *comparison)
{
    const struct result *best = &session->best[session->model];
    if (comparison->request.goal == GOAL_PEAK)
        return best->peak_bound;
    return best->has_bound ? best->lower_bound : 0;
}

static void add_result(struct grid *grid, const struct app *app,
                       const struct comparison *comparison, const struct entry *entry)
{
    const struct session *session = app->session;
    const struct result *result = &entry->result;
    const double measure = goal_measure(comparison->request.goal, result);
    const double best = best_measure(session, comparison);
    const double bound = bound_on_measure(session, comparison);
    grid_add(grid, STYLE_STRONG, app_cost(app, result->totals.cost).text);
    grid_add(grid, STYLE_PLAIN, app_size(app, result->totals.average).text);
    grid_add(grid, STYLE_PLAIN, app_size(app, result->totals.peak).text);
    grid_add(grid, STYLE_STRONG, app_time(app, result->totals.makespan).text);
    if (!aim_allows(session->aim, result->totals.peak) ||
        !aim_allows_time(session->aim, result->totals.makespan))
        grid_add(grid, STYLE_BAD, "-");
    else if (number_less(best, measure))
        grid_add(grid, STYLE_PLAIN, excess_text(measure, best).text);
    else
        grid_add(grid, STYLE_GOOD, "best");
    grid_add(grid, STYLE_PLAIN,
             phrase_of("up to %s", number_above_at_most(number_excess(measure, bound)).text).text);
    const struct number_text seconds = result->seconds < 1e-3
                                           ? (struct number_text){"<1ms"}
                                           : number_brief(result->seconds, UNIT_SECONDS);
    grid_add(grid, STYLE_DIM, entry->algorithm ? seconds.text : "");
    const enum style within_cap =
        result->optimal || ties_optimum(session, result) ? STYLE_GOOD : STYLE_PLAIN;
    grid_add(grid, aim_allows(session->aim, result->totals.peak) ? within_cap : STYLE_BAD,
             note_on(session, result));
}

static void describe_pending(struct text *text, const struct app *app,
                             struct comparison *comparison, const struct entry *entry)
{
    if (entry->state == ENTRY_FAILED) {
        text_printf(text, "no order: %s", entry->error.message);
    } else if (entry->state == ENTRY_WAITING) {
        text_add(text, comparison->paused ? "not run" : "waiting");
    } else {
        const struct progress progress = monitor_read(&comparison->worker.monitor);
        text_add(text, progress.stage ? progress.stage : "running");
        if (progress.stage && progress.fraction >= 0)
            text_printf(text, " %.0f%%", 100 * progress.fraction);
        if (isfinite(progress.best_cost))
            text_printf(text, ", best so far %s", app_cost(app, progress.best_cost).text);
    }
}

static const char *mark_of(const struct compare *compare, size_t row)
{
    for (enum pair_side side = PAIR_A; side < PAIR_SIDES; side++)
        if (compare->sides[side] != NONE &&
            compare->comparison.entries[compare->sides[side]].row == row)
            return side == PAIR_A ? "A" : "B";
    return "";
}

static struct phrase row_name(const struct comparison *comparison, size_t row)
{
    const size_t folded = comparison_folded_into(comparison, row);
    const char *name = comparison->entries[row].name;
    return folded > 0 ? phrase_of("%s and %zu more", name, folded) : phrase_of("%s", name);
}

static double highest_cost(const struct comparison *comparison)
{
    double highest = 0;
    for (size_t i = 0; i < comparison->entry_count; i++)
        if (comparison->entries[i].state == ENTRY_DONE)
            highest = fmax(highest, comparison->entries[i].result.totals.cost);
    return highest;
}

/* Where there is room: the cost as a bar, and what the algorithm does. */
static void draw_extras(struct canvas *canvas, struct rect room, const struct entry *entry,
                        double highest)
{
    const int summary = room.width >= 84 ? 62 : 0;
    const int bar = min_int(room.width - summary, 48);
    if (bar >= 8 && highest > 0) {
        const int length = (int)ceil(bar * (entry->result.totals.cost / highest));
        canvas_fill(canvas, (struct rect){room.x, room.y, length, 1},
                    entry->algorithm ? STYLE_DONE : STYLE_RUNNING, "■");
    }
    if (summary && entry->algorithm)
        canvas_fit(canvas, room.x + bar + 2, room.y, summary - 2, STYLE_DIM,
                   entry->algorithm->summary);
}

static int draw_table(struct app *app, const struct compare *compare, struct rect area,
                      size_t shown)
{
    const struct comparison *comparison = &compare->comparison;
    /* Once the best is proven, the column before says the same. */
    const double bound = bound_on_measure(app->session, comparison);
    const bool bounded = bound > 0 && number_less(bound, best_measure(app->session, comparison));
    const struct column columns[] = {
        {" ", COLUMN_MARK, 0},
        {"order", COLUMN_NAME, 0},
        {model_name(app->session->model), COLUMN_NUMBER, 1},
        {"average", COLUMN_NUMBER, 4},
        {"peak", COLUMN_NUMBER, 2},
        {session_has_workers(app->session) ? "makespan" : NULL, COLUMN_NUMBER, 0},
        {"vs best", COLUMN_NUMBER, 0},
        {bounded ? "vs optimum" : NULL, COLUMN_NUMBER, 5},
        {"took", COLUMN_NUMBER, 6},
        {"note", COLUMN_WORD, 3},
    };
    struct grid grid = {.columns = columns, .column_count = COUNT_OF(columns), .readable_name = 24};
    for (size_t row = 0; row < shown; row++) {
        const size_t index = comparison->ranking[compare->orders.top + row];
        const struct entry *entry = &comparison->entries[index];
        grid_add(&grid, STYLE_KEY, mark_of(compare, index));
        const enum style done = entry->algorithm ? STYLE_PLAIN : STYLE_RUNNING;
        grid_add(&grid, entry->state == ENTRY_DONE ? done : STYLE_DIM,
                 row_name(comparison, index).text);
        if (entry->state == ENTRY_DONE)
            add_result(&grid, app, comparison, entry);
        grid_end_row(&grid);
    }
    return grid_draw(&grid, &app->canvas, area);
}

static void draw_title(struct app *app, const struct compare *compare, struct rect frame)
{
    const struct comparison *comparison = &compare->comparison;
    const struct result *best = &app->session->best[app->session->model];
    const size_t unfinished = comparison_unfinished(comparison);
    struct text title = {0};
    text_add(&title, comparison->request.goal == GOAL_PEAK ? "Orders, least peak first"
                                                           : "Orders, best first");
    const double bound = bound_on_measure(app->session, comparison);
    if (comparison->request.goal == GOAL_PEAK && number_less(bound, best->totals.peak) && bound > 0)
        text_printf(&title, "; none can be below %s", app_size(app, bound).text);
    else if (comparison->request.goal != GOAL_PEAK && !best->optimal && bound > 0)
        text_printf(&title, "; none can be below %s", app_cost(app, bound).text);
    if (unfinished > 0)
        text_printf(&title, "; %s%zu to go", comparison->paused ? "stopped with " : "", unfinished);
    frame_title(&app->canvas, frame, compare->focus == COMPARE_ORDERS, "%s", title.data);
    text_free(&title);
}

static void narrate_ties(struct text *text, const struct comparison *comparison, size_t row)
{
    text_add(text, comparison->entries[row].name);
    size_t left = comparison_folded_into(comparison, row);
    for (size_t i = 0; i < comparison->entry_count; i++)
        if (i != row && comparison->entries[i].state == ENTRY_DONE &&
            comparison->entries[i].row == row)
            text_printf(text, "%s%s", --left > 0 ? ", " : " and ", comparison->entries[i].name);
    text_add(text, " tie.");
}

/* In the rows that the table leaves empty: whom each folded row stands for. */
static void draw_ties(struct canvas *canvas, const struct comparison *comparison, struct rect area)
{
    struct text notes = {0};
    for (size_t place = 0; place < comparison->ranked_count; place++) {
        if (comparison_folded_into(comparison, comparison->ranking[place]) > 0) {
            narrate_ties(&notes, comparison, comparison->ranking[place]);
            text_add(&notes, "\n");
        }
    }
    text_add(&notes, notes.length > 0 ? "Type :ties to give each its own row." : "");
    canvas_wrap(canvas, area, STYLE_DIM, text_string(&notes));
    text_free(&notes);
}

void pane_orders_draw(struct app *app, struct compare *compare, struct rect frame)
{
    struct comparison *comparison = &compare->comparison;
    struct canvas *canvas = &app->canvas;
    draw_title(app, compare, frame);
    const struct rect inside = frame_inside(frame);
    const struct rect rows = grid_rows(inside);
    const size_t shown = list_window(&compare->orders, comparison->ranked_count, rows.height);
    const int end = draw_table(app, compare, inside, shown) + 2;
    const double highest = highest_cost(comparison);
    int after_name = 0;
    for (size_t row = 0; row < shown; row++)
        after_name = max_int(
            after_name,
            text_width(row_name(comparison, comparison->ranking[compare->orders.top + row]).text));
    after_name += rows.x + 4;
    for (size_t i = 0; i < shown; i++) {
        const size_t place = compare->orders.top + i;
        const struct entry *entry = &comparison->entries[comparison->ranking[place]];
        const struct rect row = rect_row(rows, (int)i);
        if (entry->state == ENTRY_DONE) {
            draw_extras(canvas, (struct rect){end, row.y, rect_right(row) - end, 1}, entry,
                        highest);
        } else {
            struct text state = {0};
            describe_pending(&state, app, comparison, entry);
            canvas_fit(canvas, after_name, row.y, rect_right(row) - after_name,
                       entry->state == ENTRY_RUNNING ? STYLE_RUNNING : STYLE_DIM, state.data);
            text_free(&state);
        }
    }
    const int used = min_int((int)shown + 1, rows.height);
    draw_ties(canvas, comparison,
              (struct rect){rows.x, rows.y + used, rows.width, rows.height - used});
    if (compare->focus == COMPARE_ORDERS)
        list_draw_selection(canvas, (struct rect){rows.x - 1, rows.y, end - rows.x, rows.height},
                            &compare->orders, true);
    list_draw_controls(app, rows, &compare->orders, comparison->ranked_count, click_order);
}

static void narrate_against_a(struct text *text, const struct app *app,
                              const struct compare *compare, const struct entry *entry)
{
    const struct session *session = app->session;
    const bool pinned = compare->pinned != NONE;
    const struct entry *entries = compare->comparison.entries;
    const double reference =
        pinned ? entries[compare->pinned].result.totals.cost : session_cost(session);
    const double cost = entry->result.totals.cost;
    const char *a = pinned ? entries[compare->pinned].name : "the order on screen";
    if (compare->selected == compare->sides[PAIR_A])
        text_printf(text, " This is A%s; select another as B.",
                    pinned ? "" : ", the order on screen");
    else if (number_differs(cost, reference))
        text_printf(text, " It costs %s than A, %s; Tab shows why.",
                    say_difference(session->graph, cost - reference).text, a);
    else
        text_printf(text, " It costs as much as A, %s.", a);
}

void pane_orders_narrate(struct text *text, const struct app *app, const struct compare *compare)
{
    const struct entry *entry = &compare->comparison.entries[compare->selected];
    if (comparison_folded_into(&compare->comparison, compare->selected) > 0) {
        narrate_ties(text, &compare->comparison, compare->selected);
        narrate_against_a(text, app, compare, entry);
        return;
    }
    text_printf(text, "%s: ", entry->name);
    if (entry->state == ENTRY_FAILED) {
        text_printf(text, "%s.", entry->error.message);
        return;
    }
    static const char *const own[] = {[ENTRY_EDITED] = "the latest order that you made by hand",
                                      [ENTRY_SHOWN] = "the order that the walk shows"};
    if (entry->own_name)
        text_add(text, "the order that was read from a file");
    else
        text_add(text, entry->algorithm ? entry->algorithm->summary : own[compare->selected]);
    if (entry->algorithm && entry->state == ENTRY_DONE &&
        strcmp(entry->result.algorithm, entry->name) != 0)
        text_printf(text, " (here %s)", entry->result.algorithm);
    text_add(text, ".");
    if (entry->state == ENTRY_DONE)
        narrate_against_a(text, app, compare, entry);
}
