/* The one selection: what it is, how a row shows its part in it, and how a click makes it. */
#include "tui/walk/walk.h"

size_t walk_neighbour(const struct walk *walk)
{
    const struct graph *graph = walk->frontier.session->graph;
    const size_t task = session_task(walk->frontier.session);
    const size_t before = lists_count(graph->predecessors, task);
    const size_t at = walk->neighbour.selected;
    if (walk->focus != PANE_GRAPH || walk->sight == SHOWS_KINDS ||
        at >= before + lists_count(graph->successors, task))
        return NONE;
    return at < before ? lists_at(graph->predecessors, task)[at]
                       : lists_at(graph->successors, task)[at - before];
}

struct selection walk_selection(const struct walk *walk)
{
    struct selection selection = {SELECTED_TASK, walk_neighbour(walk), &walk->frontier,
                                  &walk->links};
    size_t step;
    if (walk->focus == PANE_READY &&
        frontier_ready(&walk->frontier, walk->ready.selected, 1, &step) > 0) {
        selection.index = walk->frontier.session->schedule.order[step];
    } else if (cut_selected_kind(walk)) {
        selection.what = SELECTED_KIND;
        selection.index = cut_selected_kind(walk)->wait.kind;
    } else if (walk->focus == PANE_CUT) {
        selection.what = SELECTED_ITEM;
        selection.index = cut_selected_item(walk);
    }
    if (selection.index == NONE)
        selection.what = SELECTED_NOTHING;
    return selection;
}

void role_draw(struct canvas *canvas, struct rect rows, int y, enum role role)
{
    static const char *const marks[] = {[ROLE_NONE] = "",
                                        [ROLE_SELECTED] = "»",
                                        [ROLE_MAKES] = "●",
                                        [ROLE_READS] = "◇",
                                        [ROLE_READS_LAST] = "┴"};
    canvas_text(canvas, rows.x - 1, y, STYLE_MARKED, marks[role]);
}

void walk_select_item(struct app *app, size_t item)
{
    struct walk *walk = app_state(app);
    struct session *session = app->session;
    if (!session_holds(session, item))
        session_go(session, schedule_lifetime(&session->schedule, session->model, item).first);
    frontier_update(&walk->frontier, session, walk->sort);
    walk->focus = PANE_CUT;
    walk->open_kind = session->by_kind ? kind_of_item(&session->kinds,
                                                      &session->graph->items[session->model], item)
                                       : NONE;
    walk->selection.what = SELECTED_ITEM;
    walk->selection.index = item;
    cut_follow_selection(walk);
}
