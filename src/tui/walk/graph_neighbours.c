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
    bool shared; /* they read one item, whose size stands once */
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
        struct wire_link link =
            wire_between(walk, fan.before ? task : current, fan.before ? current : task);
        link.shared = fan.shared;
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

/* A row for each task of a fan, which hangs on a bus that leads to the current task's row. */
static void draw_listed(struct app *app, const struct walk *walk, struct rect rows, struct fan fan)
{
    struct canvas *canvas = &app->canvas;
    const size_t current = session_task(app->session);
    const bool counts_rest = fan.count > (size_t)rows.height && rows.height > 1;
    struct list list = {.selected = fan.selected < fan.count ? fan.selected : 0};
    const size_t shown = list_window(&list, fan.count, rows.height - counts_rest);
    const int middle = fan.before ? rect_bottom(rows) : rows.y - 1;
    const int top = rows.y + (fan.before && counts_rest);
    const int end = min_int(rect_right(rows), rows.x + walk->name_width + walk->size_width + 10);
    for (size_t i = 0; i < shown; i++) {
        const size_t task = fan.tasks[list.top + i];
        const int y = top + (int)i;
        const struct wire_link link =
            wire_between(walk, fan.before ? task : current, fan.before ? current : task);
        wire_draw(canvas, fan.bus, y, fan.bus, middle, link.wire);
        wire_draw(canvas, fan.bus, y, fan.bus + 1, y, link.wire);
        const int size_x =
            canvas_right(canvas, end, y, link.wire == WIRE_CUT ? STYLE_CUT : STYLE_DIM,
                         link.control ? "no data"
                         : fan.shared ? ""
                                      : app_size(app, link.size, true).text);
        task_draw(app, walk, fan.bus + 2, y, size_x - fan.bus - 3, task);
    }
    if (counts_rest)
        canvas_printf(canvas, fan.bus + 3, fan.before ? rows.y : rect_bottom(rows) - 1, STYLE_DIM,
                      "…%zu more", fan.count - shown);
}

/* For long names: the predecessors above the task, and the successors below it. */
static void draw_upright(struct app *app, const struct walk *walk, struct rect area,
                         size_t selected)
{
    const struct graph *graph = app->session->graph;
    const size_t task = session_task(app->session);
    const size_t before = lists_count(graph->predecessors, task);
    const size_t after = lists_count(graph->successors, task);
    const bool shared = shares_output(app->session, task);
    const size_t room = (size_t)max_int(area.height - 1, 0);
    const int above = (int)min_size(before, room - min_size(after, (room + 1) / 2));
    const int below = (int)min_size(after, room - (size_t)above);
    const int y = area.y + clamp_int((int)room / 2, above, (int)room - below);
    draw_listed(
        app, walk, (struct rect){area.x, y - above, area.width, above},
        (struct fan){lists_at(graph->predecessors, task), before, selected, true, .bus = area.x});
    draw_listed(app, walk, (struct rect){area.x, y + 1, area.width, below},
                (struct fan){lists_at(graph->successors, task), after, selected - before, false,
                             .bus = area.x + 4, .shared = shared});
    if (above > 0) {
        wire_draw(&app->canvas, area.x, y, area.x + 2, y, WIRE_PAST);
        canvas_text(&app->canvas, area.x + 2, y, STYLE_DONE, "→");
    }
    const int fork = shared ? walk->size_width + 3 : 0;
    const int end = task_draw(app, walk, area.x + 3, y, area.width - 3 - fork, task);
    if (shared)
        fork_draw(app, end + 1, end + fork - 1, y, task);
}

void neighbours_draw(struct app *app, struct walk *walk, struct rect area)
{
    const struct graph *graph = app->session->graph;
    const size_t task = session_task(app->session);
    const size_t before = lists_count(graph->predecessors, task);
    const size_t selected = walk->focus == PANE_GRAPH ? walk->neighbour.selected : NONE;
    const int link = walk->size_width + (area.width > 70 ? 8 : 2);
    const int width = min_int(max_int(walk->name_width, 6) + 1, (area.width - 2 * link - 6) / 3);
    if (width <= walk->name_width && walk->name_width > 10) {
        draw_upright(app, walk, area, selected);
        return;
    }
    const int left = area.x + (area.width - 3 * width - 2 * link - 6) / 2;
    const int centre = left + width + link + 3;
    const int end = task_draw(app, walk, centre, area.y + (area.height - 1) / 2, width, task);
    draw_fan(app, walk, area,
             (struct fan){lists_at(graph->predecessors, task), before, selected, true, left, width,
                          centre - 2, false});
    const bool shared = shares_output(app->session, task);
    const int bus = end + (shared ? link : 2);
    draw_fan(app, walk, area,
             (struct fan){lists_at(graph->successors, task), lists_count(graph->successors, task),
                          selected - before, false, end + link + 3, width, bus, shared});
    if (shared)
        fork_draw(app, end, bus, area.y + (area.height - 1) / 2, task);
}
