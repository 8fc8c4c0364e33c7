#include "explore/walk/choice.h"
#include "explore/walk/method.h"
#include "explore/walk/preview.h"
#include "tui/walk/walk.h"

#include <math.h>
#include <string.h>

static void select_task(struct app *app, size_t index)
{
    struct walk *walk = app_state(app);
    walk->focus = PANE_READY;
    walk->ready.selected = index;
}

/* The cells of a row, in their order on screen. */
enum ready_cell {
    CELL_WEIGHED, /* what a ratio is worked out from */
    CELL_FIGURE,  /* what the algorithm chooses by */
    CELL_MEMORY,
    CELL_PRICE,
    CELL_COUNT,
};

struct ready_row {
    size_t task;
    struct phrase cells[CELL_COUNT];
    enum style price_style;
};

/* The widths of the columns; 0 for one that is left out. */
struct ready_columns {
    int name;
    int cells[CELL_COUNT];
    const char *labels[CELL_COUNT];
};

/* Only an algorithm that the person picked has its figure shown in place of the memory. */
static enum chosen_by figure_shown(const struct session *session)
{
    const enum chosen_by by = chosen_by(session);
    const struct algorithm *picked = session->origin.algorithm;
    const bool shown = by == CHOSEN_BY_BLOCK ? method_merges_blocks(session) : by >= CHOSEN_BY_RISE;
    return shown && picked && strcmp(picked->name, session->origin.name) == 0 ? by
                                                                              : CHOSEN_BY_NOBODY;
}

/* On several workers a price takes a whole new run, so the row says how long the task still waits.
 */
static struct ready_row waiting_row(const struct session *session, size_t from)
{
    const double wait = session->schedule.start[from] - session->schedule.start[session->step];
    struct ready_row row = {.task = session->schedule.order[from], .price_style = STYLE_DIM};
    row.cells[CELL_PRICE] = wait > 0
                                ? phrase_of("starts in %s", say_time(session->graph, wait).text)
                                : phrase_of("starts now");
    return row;
}

static struct ready_row row_of(const struct app *app, enum chosen_by by, size_t from)
{
    const struct session *session = app->session;
    const struct graph *graph = session->graph;
    if (session_has_workers(session))
        return waiting_row(session, from);
    const struct preview preview =
        preview_next(&session->schedule, session->model, session->step, from);
    struct ready_row row = {.task = session->schedule.order[from], .price_style = STYLE_PLAIN};
    row.cells[CELL_MEMORY] = phrase_of("%s", app_size(app, preview.memory).text);
    if (by != CHOSEN_BY_NOBODY) {
        const struct block weighed = from == session->step + 1
                                         ? choice_weighed_next(session)
                                         : choice_weighed(session, session->step + 1, from);
        row.cells[CELL_FIGURE] = phrase_of("%s", choice_figure(graph, by, &weighed).text);
        if (by == CHOSEN_BY_RATIO)
            row.cells[CELL_WEIGHED] = phrase_of("%s/%s", say_rise(graph, weighed.rise).text,
                                                say_time(graph, weighed.time).text);
        else if (weighed.count > 1)
            row.cells[CELL_WEIGHED] =
                phrase_of("to %s", say_task(graph, weighed.tasks[weighed.count - 1]).text);
    }
    if (from == session->step + 1) {
        row.price_style = STYLE_DIM;
    } else if (!number_less(session_cost(session), session_cost(session) + fabs(preview.change))) {
        row.cells[CELL_PRICE] = phrase_of("same %s", model_name(session->model));
    } else {
        row.cells[CELL_PRICE] = phrase_of("%s %s", model_name(session->model),
                                          number_signed(app_cost(app, preview.change)).text);
        row.price_style = preview.change < 0 ? STYLE_GOOD : STYLE_BAD;
    }
    return row;
}

/* Gives a cell its column if that fits into the room that is left. */
static bool fit_cell(struct ready_columns *columns, enum ready_cell cell, const char *label,
                     int width, int *room)
{
    const int needed = 1 + text_width(label) + width;
    if (width == 0 || needed > *room)
        return false;
    columns->cells[cell] = needed;
    columns->labels[cell] = label;
    *room -= needed;
    return true;
}

/* The figure comes first, then the price, a readable name, and the rest as far as it fits. */
static struct ready_columns fit_columns(const struct app *app, const struct walk *walk,
                                        enum chosen_by by, const struct ready_row *rows,
                                        size_t count, int room)
{
    const int least_name = 8;
    const int readable_name = app->session->by_kind || by != CHOSEN_BY_NOBODY ? 16 : least_name;
    int widths[CELL_COUNT] = {0};
    /* No less than that of the peak, so that the column seldom moves from step to step. */
    widths[CELL_MEMORY] =
        session_has_workers(app->session)
            ? 0
            : text_width(app_size(app, session_profile(app->session)->totals.peak).text);
    widths[CELL_PRICE] = text_width("same WSC");
    for (size_t i = 0; i < count; i++)
        for (size_t cell = 0; cell < CELL_COUNT; cell++)
            widths[cell] = max_int(widths[cell], text_width(rows[i].cells[cell].text));
    const int name = max_int(walk->name_width, 3);
    struct ready_columns columns = {.name = min_int(name, least_name)};
    room -= columns.name;
    fit_cell(&columns, CELL_FIGURE, choice_heading(by),
             widths[CELL_FIGURE] + (widths[CELL_FIGURE] > 0), &room);
    fit_cell(&columns, CELL_PRICE, " ", widths[CELL_PRICE], &room);
    const int longer = clamp_int(min_int(name, readable_name) - columns.name, 0, max_int(room, 0));
    columns.name += longer;
    room -= longer;
    fit_cell(&columns, CELL_WEIGHED, "", widths[CELL_WEIGHED], &room);
    const bool roomy = name <= columns.name + room - widths[CELL_MEMORY] - 13;
    fit_cell(&columns, CELL_MEMORY, roomy ? " memory" : "mem",
             widths[CELL_MEMORY] + (widths[CELL_MEMORY] > 0), &room);
    columns.name = min_int(name, columns.name + max_int(room, 0));
    return columns;
}

static void draw_row(struct app *app, struct rect area, const struct ready_columns *columns,
                     const struct ready_row *row)
{
    struct canvas *canvas = &app->canvas;
    canvas_name(canvas, area.x, area.y, columns->name, STYLE_READY,
                graph_label(app->session->graph, row->task));
    int x = area.x + columns->name;
    for (size_t cell = 0; cell < CELL_COUNT; x += columns->cells[cell++]) {
        if (columns->cells[cell] == 0)
            continue;
        const int start = canvas_text(canvas, x + 1, area.y, STYLE_DIM, columns->labels[cell]) +
                          (cell == CELL_FIGURE || cell == CELL_MEMORY);
        const char *next = rect_right(area) - start >= 12 ? "as scheduled" : "next";
        if (cell == CELL_PRICE)
            canvas_text(canvas, start, area.y, row->price_style,
                        *row->cells[cell].text ? row->cells[cell].text : next);
        else
            canvas_text(canvas, start, area.y, cell == CELL_FIGURE ? STYLE_STRONG : STYLE_PLAIN,
                        row->cells[cell].text);
    }
}

void pane_ready_draw(struct app *app, struct walk *walk, struct rect frame)
{
    const size_t count = walk->frontier.ready.count;
    frame_title(&app->canvas, frame, walk->focus == PANE_READY, "Ready: %zu can run next", count);
    const struct rect rows = frame_inside(frame);
    const size_t shown = list_window(&walk->ready, count, rows.height);
    size_t *steps = NEW(size_t, shown);
    frontier_ready(&walk->frontier, walk->ready.top, shown, steps);
    const struct rect outer = canvas_clip(&app->canvas, rect_inset(frame, 1, 1));
    if (count == 0)
        canvas_text(&app->canvas, rows.x, rows.y, STYLE_DIM,
                    app->session->step + 1 < app->session->graph->task_count
                        ? "No task is ready."
                        : "Every task has run.");
    const enum chosen_by by = figure_shown(app->session);
    struct ready_row *filled = NEW(struct ready_row, shown);
    for (size_t i = 0; i < shown; i++)
        filled[i] = row_of(app, by, steps[i]);
    const struct ready_columns columns = fit_columns(app, walk, by, filled, shown, rows.width);
    for (size_t i = 0; i < shown; i++) {
        draw_row(app, rect_row(rows, (int)i), &columns, &filled[i]);
        role_draw(&app->canvas, rows, rows.y + (int)i,
                  selection_task_role(&walk->selection, filled[i].task));
    }
    if (walk->focus == PANE_READY && shown > 0)
        list_draw_selection(&app->canvas, rows, &walk->ready, false);
    app->canvas.clip = outer;
    list_draw_controls(app, rows, &walk->ready, count, select_task);
    free(filled);
    free(steps);
}
