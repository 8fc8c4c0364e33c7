#include "explore/walk/preview.h"
#include "tui/walk/walk.h"

#include <math.h>

static void select_task(struct app *app, size_t index)
{
    struct walk *walk = app_state(app);
    walk->focus = PANE_READY;
    walk->ready.selected = index;
}

static void draw_row(struct app *app, const struct walk *walk, struct rect row, size_t from,
                     int number_width)
{
    const struct session *session = app->session;
    struct canvas *canvas = &app->canvas;
    const struct preview preview =
        preview_next(&session->schedule, session->model, session->step, from);
    const int name_width = max_int(walk->name_width, 3);
    const int price_width = graph_cost_unit(session->graph) == UNIT_NONE ? 10 : 13;
    const bool roomy = name_width + number_width + price_width + 13 <= row.width;
    const int room = row.width - number_width - price_width - 6;
    /* A long name needs the room of the memory. */
    const bool crowded = session->by_kind && room < min_int(name_width, 16);
    const int name_end = row.x + min_int(name_width, crowded ? row.width - price_width - 1 : room);
    canvas_name(canvas, row.x, row.y, name_end - row.x, STYLE_READY,
                graph_label(session->graph, session->schedule.order[from]));
    int x = name_end + 1;
    if (!crowded) {
        x = canvas_text(canvas, x, row.y, STYLE_DIM, roomy ? " memory " : "mem ");
        canvas_text(canvas, x, row.y, STYLE_PLAIN, app_size(app, preview.memory, true).text);
        x += number_width + 1 + roomy;
    }
    if (from == session->step + 1)
        canvas_text(canvas, x, row.y, STYLE_DIM,
                    rect_right(row) - x >= 12 ? "as scheduled" : "next");
    else if (!number_less(session_cost(session), session_cost(session) + fabs(preview.change)))
        canvas_printf(canvas, x, row.y, STYLE_PLAIN, "same %s", model_name(session->model));
    else
        canvas_printf(canvas, x, row.y, preview.change < 0 ? STYLE_GOOD : STYLE_BAD, "%s %s",
                      model_name(session->model),
                      number_signed(app_cost(app, preview.change, true)).text);
}

/* No less than that of the peak, so that the column seldom moves from step to step. */
static int memory_width(const struct app *app, const struct walk *walk, const size_t *steps,
                        size_t count)
{
    const struct session *session = app->session;
    int width =
        max_int(walk->size_width,
                text_width(app_size(app, session_profile(session)->totals.peak, true).text));
    for (size_t i = 0; i < count; i++) {
        const struct preview preview =
            preview_next(&session->schedule, session->model, session->step, steps[i]);
        width = max_int(width, text_width(app_size(app, preview.memory, true).text));
    }
    return width;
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
        canvas_text(&app->canvas, rows.x, rows.y, STYLE_DIM, "Every task has run.");
    const int number_width = memory_width(app, walk, steps, shown);
    for (size_t i = 0; i < shown; i++)
        draw_row(app, walk, rect_row(rows, (int)i), steps[i], number_width);
    if (walk->focus == PANE_READY && shown > 0)
        list_draw_selection(&app->canvas, rows, &walk->ready, false);
    app->canvas.clip = outer;
    list_draw_controls(app, rows, &walk->ready, count, select_task);
    free(steps);
}
