/* Any graph, in the layers of its wiring. Where they do not all fit, a run of them follows the
 * current task, and every wire that enters or leaves the run ends in a name. */
#include "tui/walk/graph_parts.h"

#define LONGEST_NAME 20
/* Tracks keep a column between them, or in ASCII two corners would read as joined. */
#define TRACK_PITCH 2
/* By how many columns a gap may widen, to use the room. */
#define MOST_STRETCH 8

struct layers_plan {
    struct app *app;
    const struct walk *walk;
    const struct layout *layout;
    const struct wiring *wiring;
    int pitch;      /* screen rows per row of the wiring */
    bool timed;     /* times have a row of their own; else they follow the names */
    int name_width; /* at most */
    size_t first;   /* the layers shown */
    size_t last;
    int stretch;
    int top;
};

static bool is_task(const struct layers_plan *plan, size_t node)
{
    return plan->layout->nodes[node].task == node;
}

static int y_of(const struct layers_plan *plan, int row)
{
    return plan->top + plan->pitch * row;
}

/* Of a wire that passes a layer: the look of the edges which it still carries. */
static struct wire_look passing_look(const struct layers_plan *plan, size_t node)
{
    const struct layout_node *nodes = plan->layout->nodes;
    struct wire_look look = {.kind = WIRE_ABSENT};
    FOR_EACH (successor, plan->walk->links.graph->successors, nodes[node].task) {
        if (nodes[successor].layer > nodes[node].layer) {
            const struct wire_look edge = edge_line_of(plan->walk, nodes[node].task, successor);
            wire_look_add(&look, &edge);
        }
    }
    return look;
}

/* Where a wire that passes the last layer shown goes: its next task, and how many more. */
static size_t destination(const struct layers_plan *plan, size_t node, struct phrase *more)
{
    const struct layout_node *nodes = plan->layout->nodes;
    size_t next = NONE;
    size_t count = 0;
    FOR_EACH (successor, plan->walk->links.graph->successors, nodes[node].task) {
        if (nodes[successor].layer <= nodes[node].layer)
            continue;
        count++;
        if (next == NONE || nodes[successor].layer < nodes[next].layer)
            next = successor;
    }
    *more = count > 1 ? phrase_of(" +%zu", count - 1) : (struct phrase){""};
    return next;
}

/* An edge that leaves the drawing alone has its size before it does. */
static struct wire_look port_look(const struct layers_plan *plan, size_t from, size_t to)
{
    const size_t task = plan->layout->nodes[from].task;
    if (is_task(plan, to))
        return edge_look_of(plan->walk, task, to);
    if (plan->layout->nodes[to].layer == plan->last) {
        struct phrase more;
        const size_t next = destination(plan, to, &more);
        if (!*more.text)
            return edge_look_of(plan->walk, task, next);
    }
    return passing_look(plan, to);
}

/* What is written for a node in its layer, around the name of a task. */
struct caption {
    const char *before;
    struct task_look look; /* its name is NULL for a wire that only passes */
    struct phrase after;
    struct phrase below;
};

static struct caption caption_of(const struct layers_plan *plan, size_t node)
{
    const struct layout_node *own = &plan->layout->nodes[node];
    const struct graph *graph = plan->walk->links.graph;
    const bool enters = own->layer == plan->first && plan->first > 0;
    const bool leaves = own->layer == plan->last && plan->last + 1 < plan->layout->layer_count;
    struct caption caption = {.before = ""};
    if (is_task(plan, node)) {
        caption.look = task_look_of(plan->walk, node);
        const struct phrase time = task_look_time(&caption.look);
        if (enters)
            caption.before = lists_count(graph->predecessors, node) > 0 ? "…" : " ";
        if (plan->timed)
            caption.below = time;
        caption.after = phrase_of("%s%s%s", plan->timed ? "" : " ", plan->timed ? "" : time.text,
                                  leaves && lists_count(graph->successors, node) ? " …" : "");
    } else if (enters || leaves) {
        caption.before = "…";
        caption.look =
            task_look_of(plan->walk, enters ? own->task : destination(plan, node, &caption.after));
    }
    return caption;
}

/* A trunk has its label only in its task's own layer, or where it enters the drawing. */
static struct wire_look leaving_look(const struct layers_plan *plan, size_t node)
{
    const struct layout_node *own = &plan->layout->nodes[node];
    if (is_task(plan, node))
        return trunk_look_of(plan->walk, node);
    struct wire_look look = passing_look(plan, node);
    if (own->layer == plan->first && look.kind != WIRE_NO_DATA) {
        look.label = trunk_look_of(plan->walk, own->task).label;
        look.label_style = look.style;
    }
    return look;
}

/* The columns of a layer, from the left. Those of the first layer shown begin with the nodes. */
struct columns {
    int ports; /* with the sizes of the edges that arrive */
    int joins; /* the upright between the ports of a task */
    int nodes; /* names, times and trunks */
    int tracks;
};

static int node_width(const struct layers_plan *plan, size_t node)
{
    const struct caption caption = caption_of(plan, node);
    if (!caption.look.name)
        return 1;
    const int start = text_width(caption.before);
    int width = task_look_width(&caption.look, plan->name_width) + text_width(caption.after.text);
    if (plan->layout->nodes[node].layer != plan->last) {
        const struct wire_look trunk = leaving_look(plan, node);
        /* A size must not touch an upright that its wire may only cross. */
        const bool crossed = plan->wiring->tracks[plan->layout->nodes[node].layer] > 1;
        width += 1 + (*trunk.label.text ? wire_look_width(&trunk) + crossed : 1);
    }
    return start + max_int(width, 1 + text_width(caption.below.text));
}

static struct columns columns_of(const struct layers_plan *plan, size_t layer)
{
    struct columns columns = {0};
    FOR_EACH (node, plan->layout->layers, layer) {
        columns.nodes = max_int(columns.nodes, node_width(plan, node));
        if (layer == plan->first)
            continue;
        columns.joins |= lists_count(plan->wiring->ports, node) > 1;
        FOR_EACH (from, plan->wiring->ports, node) {
            const struct wire_look look = port_look(plan, from, node);
            columns.ports = max_int(columns.ports, wire_look_width(&look) + plan->stretch);
        }
    }
    if (layer != plan->last)
        columns.tracks = max_int(TRACK_PITCH * (plan->wiring->tracks[layer] - 1) + 1, 0);
    return columns;
}

/* Of the layers shown; measured only as far as `room`. */
static int width_of(const struct layers_plan *plan, int room)
{
    int width = 0;
    for (size_t layer = plan->first; layer <= plan->last && width <= room; layer++) {
        const struct columns columns = columns_of(plan, layer);
        width += columns.ports + columns.joins + columns.nodes + columns.tracks;
    }
    return width;
}

static int height_of(const struct layers_plan *plan)
{
    return plan->pitch * (plan->wiring->rows - 1) + 1 + (plan->pitch > 1);
}

/* The most airy way to draw the rows that the area's height allows. False if there is none. */
static bool plan_rows(struct layers_plan *plan, struct walk *walk, struct rect area)
{
    static const struct {
        bool spaced; /* the wiring keeps a row for times */
        int pitch;
    } ways[] = {{true, 2}, {false, 2}, {true, 1}, {false, 1}};
    for (size_t way = 0; way < COUNT_OF(ways); way++) {
        plan->wiring = &walk->wirings[ways[way].spaced];
        plan->pitch = ways[way].pitch;
        plan->timed = ways[way].spaced || plan->pitch > 1;
        if (plan->wiring->nodes && height_of(plan) <= area.height)
            return true;
    }
    return false;
}

/* Takes as many layers from plan->first on as fit. False if not even two do. */
static bool extend(struct layers_plan *plan, int room)
{
    for (plan->last = plan->first + 1; plan->last < plan->layout->layer_count; plan->last++)
        if (width_of(plan, room) > room)
            break;
    return --plan->last > plan->first;
}

/* The run stays where it is while it has the layers on both sides of the task. */
static bool plan_run(struct layers_plan *plan, int room)
{
    const size_t layers = plan->layout->layer_count;
    const size_t own = plan->layout->nodes[task_in_view(plan->walk)].layer;
    if (layers < 2)
        return false;
    const size_t latest = max_size(own, 1) - 1;
    plan->first = min_size(plan->walk->first_layer, latest);
    if (extend(plan, room) && plan->last >= min_size(own + 1, layers - 1))
        return true;
    plan->first = latest;
    if (!extend(plan, room))
        return false;
    /* At the graph's end, the room that is left goes to earlier layers. */
    while (plan->last + 1 == layers && plan->first > 0) {
        plan->first--;
        if (width_of(plan, room) > room) {
            plan->first++;
            break;
        }
    }
    return true;
}

static void lay_out(struct walk *walk)
{
    if (!walk->laid_out && layout_make(walk->links.graph, &walk->layout)) {
        wiring_make(&walk->layout, false, &walk->wirings[false]);
        wiring_make(&walk->layout, true, &walk->wirings[true]);
    }
    walk->laid_out = true;
}

static enum coverage make_plan(struct layers_plan *plan, struct app *app, struct walk *walk,
                               struct rect area)
{
    lay_out(walk);
    *plan = (struct layers_plan){.app = app,
                                 .walk = walk,
                                 .layout = &walk->layout,
                                 .name_width = LONGEST_NAME,
                                 .last = walk->layout.layer_count - 1};
    if (!plan_rows(plan, walk, area))
        return COVERS_NOTHING;
    if (width_of(plan, area.width) <= area.width)
        return COVERS_ALL;
    for (plan->name_width = clamp_int(area.width / 5, 8, LONGEST_NAME); plan->name_width >= 4;
         plan->name_width -= 2)
        if (plan_run(plan, area.width))
            return COVERS_PART;
    return COVERS_NOTHING;
}

enum coverage layers_coverage(struct app *app, struct walk *walk, struct rect area)
{
    struct layers_plan plan;
    return make_plan(&plan, app, walk, area);
}

/* From the column of the first track to that of a port. */
static void draw_fork(const struct layers_plan *plan, size_t from, size_t to, int x, int port_x)
{
    struct canvas *canvas = &plan->app->canvas;
    const struct wired_node *node = &plan->wiring->nodes[from];
    const struct wire_look look = port_look(plan, from, to);
    const int target_y = y_of(plan, wiring_port_row(plan->wiring, from, to));
    const int turn = x + TRACK_PITCH * node->track;
    int y = y_of(plan, node->row);
    int start = x - 1;
    if (node->detour_track >= 0) {
        const int bend = x + TRACK_PITCH * node->detour_track;
        wire_look_line(canvas, &look, start, y, bend, y);
        wire_look_line(canvas, &look, bend, y, bend, y_of(plan, node->detour_row));
        start = bend;
        y = y_of(plan, node->detour_row);
    }
    if (y != target_y) {
        wire_look_line(canvas, &look, start, y, turn, y);
        wire_look_line(canvas, &look, turn, y, turn, target_y);
        start = turn;
    }
    wire_look_line(canvas, &look, start, target_y, port_x, target_y);
}

static void draw_ports(const struct layers_plan *plan, size_t node, int x, struct columns columns)
{
    struct canvas *canvas = &plan->app->canvas;
    const int y = y_of(plan, plan->wiring->nodes[node].row);
    const int join = x + columns.ports;
    const bool several = lists_count(plan->wiring->ports, node) > 1;
    FOR_EACH (from, plan->wiring->ports, node) {
        const struct wire_look look = port_look(plan, from, node);
        const int port_y = y_of(plan, wiring_port_row(plan->wiring, from, node));
        if (several) {
            wire_look_line(canvas, &look, join - 1, port_y, join, port_y);
            wire_look_line(canvas, &look, join, port_y, join, y);
            wire_look_line(canvas, &look, join, y, join + 1, y);
        }
        wire_look_draw(plan->app, &look, x, several ? join : join + columns.joins, port_y,
                       is_task(plan, node));
    }
}

static void draw_node(const struct layers_plan *plan, size_t node, int x, int end)
{
    struct canvas *canvas = &plan->app->canvas;
    const struct caption caption = caption_of(plan, node);
    const int y = y_of(plan, plan->wiring->nodes[node].row);
    if (caption.look.name) {
        x = canvas_text(canvas, x, y, STYLE_DIM, caption.before);
        canvas_text(canvas, x + 1, y + 1, STYLE_DIM, caption.below.text);
        x = task_look_draw(plan->app, &caption.look, x, y, plan->name_width);
        x = canvas_text(canvas, x, y, STYLE_DIM, caption.after.text) + 1;
    }
    if (plan->layout->nodes[node].layer != plan->last) {
        const struct wire_look look = leaving_look(plan, node);
        wire_look_draw(plan->app, &look, x, end, y, false);
    }
}

size_t layers_draw(struct app *app, struct walk *walk, struct rect area)
{
    struct layers_plan plan;
    if (make_plan(&plan, app, walk, area) == COVERS_NOTHING)
        return 0;
    walk->first_layer = plan.first;
    const int gaps = (int)(plan.last - plan.first);
    const int spare = area.width - width_of(&plan, area.width);
    plan.stretch = gaps > 0 ? min_int(spare / gaps, MOST_STRETCH) : 0;
    plan.top = area.y + (area.height - height_of(&plan) + 1) / 2;
    int x = area.x + (spare - plan.stretch * gaps) / 2;
    size_t tasks = 0;
    for (size_t layer = plan.first; layer <= plan.last; layer++) {
        const struct columns columns = columns_of(&plan, layer);
        const int node_x = x + columns.ports + columns.joins;
        const int track_x = node_x + columns.nodes;
        /* Each part covers the loose ends of the lines that were drawn before it. */
        FOR_EACH (node, plan.layout->layers, layer) {
            if (layer != plan.first)
                draw_ports(&plan, node, x, columns);
            if (layer != plan.last && columns.tracks > 0)
                FOR_EACH (next, plan.layout->next, node)
                    draw_fork(&plan, node, next, track_x, track_x + columns.tracks);
            draw_node(&plan, node, node_x, track_x);
            tasks += is_task(&plan, node);
        }
        x = track_x + columns.tracks;
    }
    return tasks;
}
