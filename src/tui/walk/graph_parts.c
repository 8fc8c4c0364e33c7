#include "tui/walk/graph_parts.h"

#include "explore/reason/wording.h"
#include "schedule/lifetime.h"

size_t task_in_view(const struct walk *walk)
{
    return walk->selection.what == SELECTED_TASK ? walk->selection.index
                                                 : session_task(walk->frontier.session);
}

struct task_look task_look_of(const struct walk *walk, size_t task)
{
    const struct session *session = walk->frontier.session;
    const struct graph *graph = session->graph;
    const enum task_state state = frontier_state(&walk->frontier, task);
    const enum role role = selection_task_role(&walk->selection, task);
    struct task_look look = {.name = graph_label(graph, task),
                             .state = state,
                             .style = role == ROLE_NONE ? state_style(state) : STYLE_MARKED,
                             .time = say_time(graph, graph->time[task]),
                             .click = app_go_to_step,
                             .value = session->schedule.step_of[task]};
    if (state == TASK_RUNNING)
        look.style = STYLE_CURRENT;
    if (role == ROLE_SELECTED)
        look.style = STYLE_SELECTED;
    return look;
}

/* An edge is in the cut while its item is held and its reader still needs that. */
static struct wire_look line_of(const struct walk *walk, size_t from, size_t to, struct link link)
{
    const struct session *session = walk->frontier.session;
    const size_t reader_step = session->schedule.step_of[to];
    struct wire_look look = {.kind = link.item == NONE ? WIRE_NO_DATA : WIRE_DATA,
                             .style = reader_step <= session->step ? STYLE_DONE : STYLE_DIM};
    if (link.item != NONE && session->step < item_gone_at(session->graph, reader_step) &&
        session_holds(session, link.item)) {
        look.kind = WIRE_HELD;
        look.style = STYLE_CUT;
    }
    if (selection_has_edge(&walk->selection, from, to))
        look.style = STYLE_MARKED;
    return look;
}

struct wire_look edge_line_of(const struct walk *walk, size_t from, size_t to)
{
    return line_of(walk, from, to, link_between(&walk->links, from, to));
}

static void add_size(const struct walk *walk, struct link link, struct wire_look *look)
{
    look->label = phrase_of("%s", say_size(walk->links.graph, link.size).text);
    look->label_style = look->style == STYLE_DIM ? STYLE_PLAIN : look->style;
    look->singled_out = look->style == STYLE_MARKED;
    look->click = walk_select_item;
    look->value = link.item;
}

struct wire_look edge_look_of(const struct walk *walk, size_t from, size_t to)
{
    const struct link link = link_between(&walk->links, from, to);
    struct wire_look look = line_of(walk, from, to, link);
    if (link.item != NONE && links_shared_output(&walk->links, from) == NONE)
        add_size(walk, link, &look);
    return look;
}

void wire_look_add(struct wire_look *wire, const struct wire_look *edge)
{
    static const int kind_rank[] = {[WIRE_NO_DATA] = 1, [WIRE_DATA] = 2, [WIRE_HELD] = 3};
    static const int style_rank[STYLE_COUNT] = {
        [STYLE_DONE] = 1, [STYLE_DIM] = 2, [STYLE_CUT] = 3, [STYLE_MARKED] = 4};
    if (kind_rank[edge->kind] > kind_rank[wire->kind])
        wire->kind = edge->kind;
    if (style_rank[edge->style] > style_rank[wire->style])
        wire->style = edge->style;
}

struct wire_look trunk_look_of(const struct walk *walk, size_t task)
{
    struct wire_look look = {.kind = WIRE_ABSENT};
    FOR_EACH (successor, walk->links.graph->successors, task) {
        const struct wire_look edge = edge_line_of(walk, task, successor);
        wire_look_add(&look, &edge);
    }
    const size_t shared = links_shared_output(&walk->links, task);
    if (shared != NONE)
        add_size(walk, (struct link){shared, walk->links.items->size[shared]}, &look);
    return look;
}
