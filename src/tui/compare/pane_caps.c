#include "explore/reason/wording.h"
#include "explore/workers/run_words.h"
#include "tui/compare/compare.h"
#include "tui/workers/cap_table.h"

static void click_cap(struct app *app, size_t point)
{
    struct compare *compare = app_state(app);
    compare->focus = COMPARE_CAPS;
    compare->caps.selected = point;
}

void pane_caps_draw(struct app *app, struct compare *compare, struct rect frame)
{
    const bool focused = compare->focus == COMPARE_CAPS;
    frame_title(&app->canvas, frame, focused, "Makespan against cap");
    const struct rect outer = canvas_clip(&app->canvas, rect_inset(frame, 0, 1));
    cap_table_draw(app, frame_inside(frame), &compare->curve, &compare->caps,
                   schedule_makespan(&app->session->schedule), focused, click_cap);
    app->canvas.clip = outer;
}

void pane_caps_narrate(struct text *text, const struct app *app, const struct compare *compare)
{
    if (cap_table_count(&compare->curve) == 0) {
        text_add(text, "Each cap gets a short search for the fastest run.");
        return;
    }
    const struct cap_point *point = &compare->curve.curve.points[compare->caps.selected];
    if (isinf(point->cap))
        text_add(text, "Without a cap");
    else
        text_printf(text, "Under a cap of %s", say_size(app->session->graph, point->cap).text);
    text_printf(
        text, ", the fastest run found takes %s: %s, against the run on screen. Enter takes it.",
        say_time(app->session->graph, point->run.totals.makespan).text,
        say_time_price(point->run.totals.makespan, schedule_makespan(&app->session->schedule))
            .text);
}
