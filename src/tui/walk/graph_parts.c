#include "tui/walk/graph_parts.h"

#include "schedule/lifetime.h"

size_t walk_neighbour(const struct session *session, const struct walk *walk)
{
    const struct graph *graph = session->graph;
    const size_t task = session_task(session);
    const size_t before = lists_count(graph->predecessors, task);
    const size_t at = walk->neighbour.selected;
    if (walk->focus != PANE_GRAPH || at >= before + lists_count(graph->successors, task))
        return NONE;
    return at < before ? lists_at(graph->predecessors, task)[at]
                       : lists_at(graph->successors, task)[at - before];
}

int task_draw(struct app *app, const struct walk *walk, int x, int y, int width, size_t task)
{
    const struct session *session = app->session;
    const enum task_state state = frontier_state(&walk->frontier, task);
    const enum style style = task == walk_neighbour(session, walk) ? STYLE_SELECTED
                             : state == TASK_RUNNING               ? STYLE_CURRENT
                                                                   : state_style(state);
    canvas_text(&app->canvas, x, y, style, state_mark(state));
    const int end =
        canvas_name(&app->canvas, x + 1, y, width - 1, style, graph_label(session->graph, task));
    const struct rect clip = app->canvas.clip;
    if (x + 1 < clip.x && end > clip.x)
        canvas_text(&app->canvas, clip.x, y, style, "…");
    if (x < rect_right(clip) && end > rect_right(clip))
        canvas_text(&app->canvas, rect_right(clip) - 1, y, style, "…");
    app_on_click(app, (struct rect){x, y, end - x, 1}, app_go_to_step,
                 session->schedule.step_of[task]);
    return end;
}

/* What an edge carries in a graph with data nodes. Of the two ways to find them, the one with fewer
 * readings is taken. */
static struct wire_link link_by_nodes(const struct graph *graph, const struct walk *walk,
                                      size_t from, size_t to)
{
    struct wire_link link = {.control = true};
    if (lists_count(walk->readings, to) <= lists_count(graph->items[MODEL_WLA].outputs, from)) {
        FOR_EACH (node, walk->readings, to) {
            link.control &= graph->nodes[node].producer != from;
            link.size += graph->nodes[node].producer == from ? graph->nodes[node].size : 0;
        }
        return link;
    }
    /* Under WSC the items are the data nodes. */
    FOR_EACH (node, graph->items[MODEL_WSC].outputs, from) {
        FOR_EACH (reader, graph->readers, node) {
            link.control &= reader != to;
            link.size += reader == to ? graph->nodes[node].size : 0;
        }
    }
    return link;
}

/* Without data nodes, the items of WLA are the edges that carry data. */
static struct wire_link link_by_edges(const struct session *session, size_t from, size_t to)
{
    const struct items *edges = &session->graph->items[MODEL_WLA];
    const bool forward = lists_count(edges->outputs, from) < lists_count(edges->inputs, to);
    const struct lists candidates = forward ? edges->outputs : edges->inputs;
    struct wire_link link = {.control = true};
    FOR_EACH (item, candidates, forward ? from : to) {
        if (edges->producer[item] == from && *lists_at(edges->consumers, item) == to) {
            link.control = false;
            link.size = session->model == MODEL_WLA ? link.size + edges->size[item]
                                                    : session->graph->size[from];
        }
    }
    return link;
}

bool still_needs_inputs(const struct session *session, size_t task)
{
    return session->step < item_gone_at(session->graph, session->schedule.step_of[task]);
}

bool shares_output(const struct session *session, size_t task)
{
    const struct graph *graph = session->graph;
    const struct items *items = &graph->items[session->model];
    const size_t looked_at = 64;
    if (session->model == MODEL_WLA)
        return false;
    for (size_t i = 0; i < min_size(lists_count(items->outputs, task), looked_at); i++) {
        const size_t item = lists_at(items->outputs, task)[i];
        if (lists_count(graph->node_count > 0 ? graph->readers : items->consumers, item) > 1)
            return true;
    }
    return false;
}

struct wire_link wire_between(const struct walk *walk, size_t from, size_t to)
{
    const struct session *session = walk->frontier.session;
    const size_t *step_of = session->schedule.step_of;
    struct wire_link link = session->graph->node_count > 0
                                ? link_by_nodes(session->graph, walk, from, to)
                                : link_by_edges(session, from, to);
    const bool cut =
        !link.control && step_of[from] <= session->step && still_needs_inputs(session, to);
    link.wire = cut ? WIRE_CUT : step_of[to] <= session->step ? WIRE_PAST : WIRE_FUTURE;
    return link;
}

static enum style wire_style(enum wire wire)
{
    return wire == WIRE_CUT ? STYLE_CUT : wire == WIRE_PAST ? STYLE_DONE : STYLE_DIM;
}

void wire_draw(struct canvas *canvas, int x0, int y0, int x1, int y1, enum wire wire)
{
    canvas_line(canvas, x0, y0, x1, y1, wire == WIRE_CUT ? WEIGHT_HEAVY : WEIGHT_LIGHT,
                wire_style(wire));
}

void fork_draw(struct app *app, int x0, int x1, int y, size_t task)
{
    const struct session *session = app->session;
    const struct items *items = &session->graph->items[session->model];
    bool held = false;
    FOR_EACH (item, items->outputs, task)
        held |= schedule_holds(&session->schedule, session->model, item, session->step);
    const enum wire wire = held                                               ? WIRE_CUT
                           : session->schedule.step_of[task] <= session->step ? WIRE_PAST
                                                                              : WIRE_FUTURE;
    const struct number_text size =
        app_size(app, sum_value(task_data(items, items->outputs, task)), true);
    wire_draw(&app->canvas, x0, y, x1, y, wire);
    if (text_width(size.text) < x1 - x0)
        canvas_text(&app->canvas, x0 + (x1 - x0 - text_width(size.text) + 1) / 2, y,
                    wire_style(wire), size.text);
}

void link_draw(struct app *app, int x0, int x1, int y, struct wire_link link)
{
    wire_draw(&app->canvas, x0, y, x1, y, link.wire);
    const struct number_text size = app_size(app, link.size, true);
    const int spare = x1 - x0 - text_width(size.text);
    if (link.control)
        canvas_fill(&app->canvas, (struct rect){x0 + 1, y, x1 - x0 - 1, 1}, STYLE_DIM, "┄");
    else if (spare > 0 && !link.shared)
        canvas_text(&app->canvas, x0 + (spare + 1) / 2, y, wire_style(link.wire), size.text);
    if (link.wire == WIRE_CUT)
        canvas_text(&app->canvas, x1, y, STYLE_CUT, "╳");
}
