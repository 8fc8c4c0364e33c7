#include "tui/action/navigate.h"
#include "tui/walk/walk.h"
#include "tui/widget/chart.h"

/* What the band of some items stands for: size x time for one, and else their cost. */
static struct phrase band_label(const struct app *app, const size_t *items, size_t count)
{
    const struct session *session = app->session;
    if (count == 1) {
        const struct lifetime life = lifetime_of(&session->schedule, session->model, *items);
        return phrase_of("%s × %s", app_size(app, life.size).text, app_time(app, life.time).text);
    }
    double cost = 0;
    for (size_t i = 0; i < count; i++)
        cost += schedule_item_cost(&session->schedule, session->model, items[i]);
    return phrase_of("cost %s", app_cost(app, cost).text);
}

void pane_memory_draw(struct app *app, struct walk *walk, struct rect frame)
{
    const struct session *session = app->session;
    const struct totals totals = session_profile(session)->totals;
    frame_title(&app->canvas, frame, walk->focus == PANE_MEMORY, "Memory: peak %s, average %s",
                app_size(app, totals.peak).text, app_size(app, totals.average).text);
    const bool marked = walk->split_point.step != NONE;
    struct rect area = rect_inset(frame, 1, 1);
    /* Without a row for the legend there are no layers. */
    const struct stack *stack =
        area.height > 3 ? live_stack_get(&walk->stack, session, area.width) : NULL;
    if (stack) {
        const int rows = min_int(stack_legend_height(app, stack, area.width - 2), area.height / 4);
        area.height -= rows;
        stack_draw_legend(app, (struct rect){area.x + 1, rect_bottom(area), area.width - 2, rows},
                          stack);
    }
    size_t count;
    size_t *items = selection_items(&walk->selection, &count);
    const struct phrase label = band_label(app, items, count);
    navigate_follow_step(app);
    chart_show(app, area,
               (struct chart){.timeline = session_timeline(session),
                              .step = session->step,
                              .mark = marked ? walk->split_point.label : NULL,
                              .mark_step = walk->split_point.step + 1,
                              .items = items,
                              .item_count = count,
                              .items_label = count > 0 ? label.text : NULL,
                              .stack = stack,
                              .range = app->range});
    free(items);
}
