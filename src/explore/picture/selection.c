#include "explore/picture/selection.h"

#include "base/words.h"
#include "explore/reason/wording.h"
#include "schedule/lifetime.h"

/* A sentence names so many of a task's inputs, and counts the others. */
#define MOST_NAMED 20
/* Beyond so many, their sizes make way for their names. */
#define MOST_SIZED 6

bool selection_has(const struct selection *selection, size_t item)
{
    const struct session *session = selection->frontier->session;
    const struct items *items = selection->links->items;
    switch (selection->what) {
    case SELECTED_TASK:
        return items->producer[item] == selection->index;
    case SELECTED_ITEM:
        return item == selection->index;
    case SELECTED_KIND:
        return kind_of_item(&session->kinds, items, item) == selection->index &&
               session_holds(session, item);
    default:
        return false;
    }
}

size_t *selection_items(const struct selection *selection, size_t *count)
{
    const struct lists outputs = selection->links->items->outputs;
    if (selection->what == SELECTED_TASK) {
        *count = lists_count(outputs, selection->index);
        return COPY(size_t, lists_at(outputs, selection->index), *count);
    }
    if (selection->what == SELECTED_KIND) {
        const size_t most = selection->frontier->cut.count;
        size_t *items = NEW(size_t, most);
        *count = frontier_cut_of_kind(selection->frontier, selection->index, 0, most, items);
        return items;
    }
    *count = selection->what == SELECTED_ITEM;
    return COPY(size_t, &selection->index, 1);
}

static enum role reading_role(const struct selection *selection, size_t task, size_t item)
{
    const struct session *session = selection->frontier->session;
    return session_profile(session)->freed_at[item] == session->schedule.step_of[task]
               ? ROLE_READS_LAST
               : ROLE_READS;
}

enum role selection_task_role(const struct selection *selection, size_t task)
{
    const struct links *links = selection->links;
    if (selection->what == SELECTED_NOTHING)
        return ROLE_NONE;
    if (selection->what == SELECTED_TASK && task == selection->index)
        return ROLE_SELECTED;
    if (selection->what == SELECTED_TASK &&
        link_between(links, task, selection->index).item != NONE)
        return ROLE_MAKES;
    FOR_EACH (item, links->items->outputs, task)
        if (selection_has(selection, item))
            return ROLE_MAKES;
    FOR_EACH (item, links->reads, task)
        if (selection_has(selection, item))
            return reading_role(selection, task, item);
    return ROLE_NONE;
}

enum role selection_item_role(const struct selection *selection, size_t item)
{
    if (selection->what != SELECTED_TASK)
        return selection_has(selection, item) ? ROLE_SELECTED : ROLE_NONE;
    if (selection_has(selection, item))
        return ROLE_MAKES;
    return links_reads(selection->links, selection->index, item)
               ? reading_role(selection, selection->index, item)
               : ROLE_NONE;
}

static bool has_held_of(const struct selection *selection, struct lists items, size_t kind)
{
    const struct selection of_kind = {SELECTED_KIND, kind, selection->frontier, selection->links};
    FOR_EACH (item, items, selection->index)
        if (selection_has(&of_kind, item))
            return true;
    return false;
}

enum role selection_kind_role(const struct selection *selection, size_t kind)
{
    if (selection->what != SELECTED_TASK)
        return selection->what == SELECTED_KIND && selection->index == kind ? ROLE_SELECTED
                                                                            : ROLE_NONE;
    if (has_held_of(selection, selection->links->items->outputs, kind))
        return ROLE_MAKES;
    return has_held_of(selection, selection->links->reads, kind) ? ROLE_READS : ROLE_NONE;
}

bool selection_has_edge(const struct selection *selection, size_t from, size_t to)
{
    if (selection->what == SELECTED_NOTHING)
        return false;
    if (selection->what == SELECTED_TASK)
        return from == selection->index || to == selection->index;
    FOR_EACH (item, selection->links->reads, to)
        if (selection->links->items->producer[item] == from && selection_has(selection, item))
            return true;
    return false;
}

/* Before the entry at an index of a list of `count`: its opening words, a comma, or "and". False
 * for an entry that is only counted. */
static bool begin_entry(struct text *text, const char *opening, size_t index, size_t count)
{
    if (index == MOST_NAMED)
        text_printf(text, " and %zu more", count - index);
    else if (index == 0)
        text_add(text, opening);
    else if (index < MOST_NAMED)
        text_add(text, index + 1 == count ? " and " : ", ");
    return index < MOST_NAMED;
}

static void add_bare_dependencies(struct text *text, const struct links *links, size_t task)
{
    const struct graph *graph = links->graph;
    size_t count = 0;
    size_t index = 0;
    FOR_EACH (from, graph->predecessors, task)
        count += link_between(links, from, task).item == NONE;
    FOR_EACH (from, graph->predecessors, task)
        if (link_between(links, from, task).item == NONE &&
            begin_entry(text, " Without data, it waits for ", index++, count))
            text_add(text, excerpt(graph_label(graph, from)).text);
    text_add(text, count > 0 ? "." : "");
}

void narrate_links(struct text *text, const struct links *links, enum model model, size_t task)
{
    const struct graph *graph = links->graph;
    const size_t inputs = lists_count(links->reads, task);
    size_t index = 0;
    text_printf(text, "%s reads%s", excerpt(graph_label(graph, task)).text,
                inputs > 0 ? "" : " nothing");
    FOR_EACH (item, links->reads, task) {
        if (!begin_entry(text, graph->node_count > 0 ? " " : " from ", index++, inputs))
            continue;
        text_add(text, excerpt(item_label(graph, model, item)).text);
        if (inputs <= MOST_SIZED)
            text_printf(text, " (%s)", say_size(graph, links->items->size[item]).text);
    }
    text_add(text, ".");
    add_bare_dependencies(text, links, task);
    if (lists_count(links->items->outputs, task) == 0)
        return;
    const double made = sum_value(task_data(links->items, links->items->outputs, task));
    text_printf(text, " It makes %s", say_size(graph, made).text);
    size_t readers = 0;
    index = 0;
    FOR_EACH (to, graph->successors, task)
        readers += link_between(links, task, to).item != NONE;
    FOR_EACH (to, graph->successors, task)
        if (link_between(links, task, to).item != NONE &&
            begin_entry(text, " for ", index++, readers))
            text_add(text, excerpt(graph_label(graph, to)).text);
    text_add(text, ".");
}
