/* The current task between its predecessors and its successors: for graphs too dense to draw. */
#include "tui/walk/graph_parts.h"

struct fan {
    const size_t *tasks;
    size_t count;
    size_t selected; /* or beyond the count */
    bool before;     /* they are predecessors */
    int task_x;
    int task_width;
    int bus;
};

static void draw_fan(struct app *app, const struct walk *walk, struct rect area, struct fan fan)
{
    const size_t current = session_task(app->session);
    const bool scrolls = fan.count > (size_t)area.height;
    struct list list = {.selected = fan.selected < fan.count ? fan.selected : 0};
    const size_t shown = list_window(&list, fan.count, area.height - scrolls);
    const int pitch = 2 * (int)shown - 1 <= area.height ? 2 : 1;
    const int middle = area.y + (area.height - 1) / 2;
    const int top = scrolls ? area.y : middle - pitch * ((int)shown - 1) / 2;
    for (size_t i = 0; i < shown; i++) {
        const size_t task = fan.tasks[list.top + i];
        const int y = top + pitch * (int)i;
        const struct link link =
            link_between(walk, fan.before ? task : current, fan.before ? current : task);
        const int end = task_draw(app, walk, fan.task_x, y, fan.task_width, task);
        wire_draw(&app->canvas, fan.bus, y, fan.bus, middle, link.wire);
        wire_draw(&app->canvas, fan.bus, middle, fan.bus + (fan.before ? 1 : -1), middle,
                  link.wire);
        /* A link ends in the mark of the cut, which must not lie on the bus. */
        const int link_end = fan.before ? fan.bus - (link.wire == WIRE_CUT) : fan.task_x - 1;
        if (fan.before)
            wire_draw(&app->canvas, link_end, y, fan.bus, y, link.wire);
        link_draw(app, fan.before ? end + 1 : fan.bus, link_end, y, link);
    }
    if (scrolls)
        canvas_printf(&app->canvas, fan.task_x, rect_bottom(area) - 1, STYLE_DIM, "…%zu more",
                      fan.count - shown);
    else if (fan.count == 0)
        canvas_text(&app->canvas, fan.task_x + 1, middle, STYLE_DIM,
                    fan.before ? "source" : "sink");
}

void neighbours_draw(struct app *app, struct walk *walk, struct rect area)
{
    const struct graph *graph = app->session->graph;
    const size_t task = session_task(app->session);
    const size_t before = lists_count(graph->predecessors, task);
    const size_t selected = walk->focus == PANE_GRAPH ? walk->neighbour.selected : NONE;
    const int link = walk->size_width + (area.width > 70 ? 8 : 2);
    const int width = min_int(max_int(walk->name_width, 6) + 1, (area.width - 2 * link - 6) / 3);
    const int left = area.x + (area.width - 3 * width - 2 * link - 6) / 2;
    const int centre = left + width + link + 3;
    const int end = task_draw(app, walk, centre, area.y + (area.height - 1) / 2, width, task);
    draw_fan(app, walk, area,
             (struct fan){lists_at(graph->predecessors, task), before, selected, true, left, width,
                          centre - 2});
    draw_fan(app, walk, area,
             (struct fan){lists_at(graph->successors, task), lists_count(graph->successors, task),
                          selected - before, false, end + link + 3, width, end + 2});
}
