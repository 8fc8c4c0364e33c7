/* Any graph, in the layers of its layout, scrolled to follow the current task. */
#include "schedule/lifetime.h"
#include "tui/walk/graph_parts.h"

struct plan {
    struct app *app;
    struct walk *walk;
    int name_most;
    int stub;  /* the wire that leaves a task, with the size of its output on it */
    int pitch; /* screen rows per row of the layout */
    int gap;   /* columns from one track to the next */
    int top;   /* the screen row of the layout's first */
};

static int task_width(const struct plan *plan, size_t layer)
{
    return 1 + min_int(plan->walk->layer_widths[layer], plan->name_most);
}

/* From the start of a layer to its first track. */
static int track_offset(const struct plan *plan, size_t layer)
{
    return task_width(plan, layer) + 1 + plan->stub + plan->gap * plan->walk->layout.detours;
}

static int layer_width(const struct plan *plan, size_t layer)
{
    return track_offset(plan, layer) + plan->gap * plan->walk->layout.tracks[layer] + 1;
}

static int row_of(const struct plan *plan, size_t node)
{
    return plan->top + plan->pitch * plan->walk->layout.nodes[node].row;
}

/* The state of a wire that passes a layer: that of the edges which it still carries. */
static enum wire passing_wire(const struct plan *plan, const struct layout_node *node)
{
    const struct session *session = plan->app->session;
    if (session->schedule.step_of[node->task] > session->step)
        return WIRE_FUTURE;
    enum wire wire = WIRE_PAST;
    FOR_EACH (successor, session->graph->successors, node->task) {
        if (plan->walk->layout.nodes[successor].layer <= node->layer ||
            !still_needs_inputs(session, successor))
            continue;
        const enum wire own = wire_between(plan->walk, node->task, successor).wire;
        if (own == WIRE_CUT)
            return own;
        wire = own == WIRE_PAST ? wire : own;
    }
    return wire;
}

static void draw_wire(const struct plan *plan, size_t from, size_t to, int x)
{
    const struct layout *layout = &plan->walk->layout;
    const struct layout_node *node = &layout->nodes[from];
    struct canvas *canvas = &plan->app->canvas;
    int y = row_of(plan, from);
    const int target_y = row_of(plan, to);
    if (max_int(y, target_y) < canvas->clip.y - 1 ||
        min_int(y, target_y) >= rect_bottom(canvas->clip))
        return;
    const bool passes = to == node->onward;
    const enum wire wire = passes ? passing_wire(plan, &layout->nodes[to])
                                  : wire_between(plan->walk, node->task, to).wire;
    const int first_track = x + track_offset(plan, node->layer);
    const int turn = first_track + plan->gap * node->track;
    const int end = x + layer_width(plan, node->layer) - !passes;
    if (node->task == from)
        x += 2 + min_int(text_width(graph_label(plan->app->session->graph, from)), plan->name_most);
    if (node->detour) {
        const int bend = first_track - plan->gap;
        wire_draw(canvas, x, y, bend, y, wire);
        wire_draw(canvas, bend, y, bend, y + 1, wire);
        x = bend;
        y++;
    }
    if (y != target_y) {
        wire_draw(canvas, x, y, turn, y, wire);
        wire_draw(canvas, turn, y, turn, target_y, wire);
        x = turn;
    }
    wire_draw(canvas, x, target_y, end, target_y, wire);
}

static void draw_task(const struct plan *plan, size_t task, int x)
{
    struct app *app = plan->app;
    const struct session *session = app->session;
    const struct items *items = &session->graph->items[session->model];
    const int y = row_of(plan, task);
    const int width = task_width(plan, plan->walk->layout.nodes[task].layer);
    if (y < app->canvas.clip.y || y >= rect_bottom(app->canvas.clip))
        return;
    task_draw(app, plan->walk, x, y, width, task);
    bool awaited = false;
    FOR_EACH (predecessor, session->graph->predecessors, task)
        awaited = awaited || wire_between(plan->walk, predecessor, task).wire == WIRE_CUT;
    if (awaited)
        canvas_text(&app->canvas, x - 1, y, STYLE_CUT, "╳");
    if (lists_count(items->outputs, task) == 0 && lists_count(session->graph->successors, task) > 0)
        canvas_fill(&app->canvas, (struct rect){x + width + 1, y, plan->stub, 1}, STYLE_DIM, "┄");
    /* Under WLA the items that leave a task lie on different wires, so no one size fits there. */
    const size_t outputs = lists_count(items->outputs, task);
    if ((outputs == 1 || (outputs > 1 && session->model == MODEL_WSC)) && plan->stub > 1) {
        bool held = false;
        FOR_EACH (item, items->outputs, task)
            held |= schedule_holds(&session->schedule, session->model, item, session->step);
        const struct number_text size =
            app_size(app, sum_value(task_data(items, items->outputs, task)), true);
        const int end = x + width + 1 + plan->stub;
        /* Part of a number would read as another number. */
        if (end - text_width(size.text) >= app->canvas.clip.x &&
            end <= rect_right(app->canvas.clip))
            canvas_right(&app->canvas, end, y, held ? STYLE_CUT : STYLE_DIM, size.text);
    }
}

/* The least scroll that keeps a stretch, and some room around it, in a window; a drawing smaller
 * than the window is centred. */
static int follow(int scroll, int first, int length, int window, int whole)
{
    if (whole <= window)
        return -(window - whole) / 2;
    const int margin = max_int(window - length, 0) / 3;
    scroll = min_int(max_int(scroll, first + length + margin - window), first - margin);
    return clamp_int(scroll, 0, whole - window);
}

static void scroll_to(struct plan *plan, size_t task, struct rect area)
{
    struct walk *walk = plan->walk;
    const struct layout *layout = &walk->layout;
    const size_t own_layer = layout->nodes[task].layer;
    int whole = task_width(plan, layout->layer_count - 1);
    int x = 0;
    for (size_t layer = 0; layer + 1 < layout->layer_count; layer++) {
        whole += layer_width(plan, layer);
        x += layer < own_layer ? layer_width(plan, layer) : 0;
    }
    const int height = plan->pitch * (layout->rows - 1) + 1 + layout->detours;
    walk->scroll_x = follow(walk->scroll_x, x, task_width(plan, own_layer), area.width, whole);
    walk->scroll_y =
        follow(walk->scroll_y, plan->pitch * layout->nodes[task].row, 1, area.height, height);
    plan->top = area.y - walk->scroll_y;
}

void layers_draw(struct app *app, struct walk *walk, struct rect area)
{
    const struct layout *layout = &walk->layout;
    struct plan plan = {
        .app = app,
        .walk = walk,
        .name_most = clamp_int(area.width / 4, 8, 24),
        .gap = area.width >= 100 && !walk->tangled ? 2 : 1,
        .stub = walk->uniform_sizes ? 1 : walk->size_width + 1,
        .pitch = layout->detours || 2 * layout->rows - 1 <= area.height ? 2 : 1,
    };
    const size_t neighbour = walk_neighbour(app->session, walk);
    scroll_to(&plan, session_task(app->session), area);
    if (neighbour != NONE)
        scroll_to(&plan, neighbour, area);

    /* All wires first, since a task's marks lie on top of those that reach it. */
    for (int tasks = 0; tasks < 2; tasks++) {
        int x = area.x - walk->scroll_x;
        for (size_t layer = 0; layer < layout->layer_count && x <= rect_right(area); layer++) {
            const int next_x = x + layer_width(&plan, layer);
            if (next_x >= area.x) {
                FOR_EACH (node, layout->layers, layer) {
                    if (tasks && layout->nodes[node].task == node)
                        draw_task(&plan, node, x);
                    for (size_t i = 0; !tasks && i < lists_count(layout->next, node); i++)
                        draw_wire(&plan, node, lists_at(layout->next, node)[i], x);
                }
            }
            x = next_x;
        }
    }
}
