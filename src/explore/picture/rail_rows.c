#include "explore/picture/rail_rows.h"

struct chooser {
    const struct selection *selection;
    const struct frontier *frontier;
    const struct session *session;
    struct rail_rows rows;
    size_t most;
    bool by_kind;
};

static bool stands_before(struct rail_row a, struct rail_row b)
{
    return a.type != b.type ? a.type < b.type : a.index < b.index;
}

/* Where a row is, or would go. */
static size_t place_of(const struct rail_rows *rows, struct rail_row row)
{
    size_t low = 0;
    for (size_t high = rows->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (stands_before(rows->list[middle], row))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

size_t rail_rows_find(const struct rail_rows *rows, struct rail_row row)
{
    const size_t place = place_of(rows, row);
    return place < rows->count && !stands_before(row, rows->list[place]) ? place : NONE;
}

struct rail_row rail_row_of_origin(const struct session *session, size_t item)
{
    const size_t producer = session->graph->items[session->model].producer[item];
    return producer == NONE ? (struct rail_row){ROW_INPUT, item}
                            : (struct rail_row){ROW_STEP, session->schedule.step_of[producer]};
}

static void add_row(struct chooser *chooser, struct rail_row row)
{
    struct rail_rows *rows = &chooser->rows;
    if (rows->count == chooser->most || rail_rows_find(rows, row) != NONE)
        return;
    size_t at = rows->count++;
    for (; at > 0 && stands_before(row, rows->list[at - 1]); at--)
        rows->list[at] = rows->list[at - 1];
    rows->list[at] = row;
}

/* A step beyond either end of the order is passed over. */
static void add_step(struct chooser *chooser, size_t step)
{
    if (step < chooser->session->graph->task_count)
        add_row(chooser, (struct rail_row){ROW_STEP, step});
}

/* Names an item by its kind if the cut has several of that, and else by its origin. */
static void add_item(struct chooser *chooser, size_t item)
{
    const struct frontier *frontier = chooser->frontier;
    const struct session *session = chooser->session;
    const size_t kind = kind_of_item(&session->kinds, chooser->selection->links->items, item);
    for (size_t place = 0; chooser->by_kind && place < frontier->kind_count; place++) {
        if (frontier->kinds[place].wait.kind == kind && frontier->kinds[place].count > 1) {
            add_row(chooser, (struct rail_row){ROW_KIND, place});
            return;
        }
    }
    add_row(chooser, rail_row_of_origin(session, item));
}

static void add_selection(struct chooser *chooser)
{
    const struct selection *selection = chooser->selection;
    const struct session *session = chooser->session;
    size_t item = selection->what == SELECTED_ITEM ? selection->index : NONE;
    if (selection->what == SELECTED_TASK)
        add_step(chooser, session->schedule.step_of[selection->index]);
    if (selection->what == SELECTED_KIND &&
        frontier_cut_of_kind(chooser->frontier, selection->index, 0, 1, &item) > 0)
        add_item(chooser, item);
    else if (item != NONE)
        add_row(chooser, rail_row_of_origin(session, item));
}

/* What a task reads, and whom else it waits for. */
static void add_inputs(struct chooser *chooser, size_t task)
{
    const struct session *session = chooser->session;
    const struct links *links = chooser->selection->links;
    const size_t *reads = lists_at(links->reads, task);
    for (size_t i = 0; i < min_size(lists_count(links->reads, task), chooser->most); i++)
        add_item(chooser, reads[i]);
    const struct lists before = session->graph->predecessors;
    for (size_t i = 0; i < min_size(lists_count(before, task), chooser->most); i++)
        if (link_between(links, lists_at(before, task)[i], task).item == NONE)
            add_step(chooser, session->schedule.step_of[lists_at(before, task)[i]]);
}

static void add_costliest(struct chooser *chooser, const struct costly *costly)
{
    const struct session *session = chooser->session;
    for (size_t i = 0; i < costly->count; i++) {
        const size_t item = costly->items[i];
        if (session_holds(session, item) && costly_stands_out(costly, session, item)) {
            add_item(chooser, item);
            return;
        }
    }
}

/* The readers of a selected item, the last one first. */
static void add_readers(struct chooser *chooser, size_t most)
{
    const struct selection *selection = chooser->selection;
    if (selection->what != SELECTED_ITEM)
        return;
    add_step(chooser, session_profile(chooser->session)->freed_at[selection->index]);
    const struct lists readers = selection->links->readers;
    for (size_t i = 0; i < min_size(lists_count(readers, selection->index), most); i++)
        add_step(chooser,
                 chooser->session->schedule.step_of[lists_at(readers, selection->index)[i]]);
}

/* The steps around the current one and the rest of the cut share what is left. */
static void fill(struct chooser *chooser, const size_t *held, size_t held_count)
{
    const struct frontier *frontier = chooser->frontier;
    const size_t step = chooser->session->step;
    size_t next = 0;
    for (size_t away = 1; away <= chooser->most; away++) {
        add_step(chooser, step + away);
        if (chooser->by_kind && away <= frontier->kind_count && frontier->kinds[away - 1].count > 1)
            add_row(chooser, (struct rail_row){ROW_KIND, away - 1});
        for (const size_t before = chooser->rows.count;
             next < held_count && chooser->rows.count < min_size(before + 2, chooser->most);)
            add_item(chooser, held[next++]);
        add_step(chooser, step - away);
    }
}

/* False if they do not all fit. */
static bool add_everything(struct chooser *chooser)
{
    const struct items *items = chooser->selection->links->items;
    const size_t steps = chooser->session->graph->task_count;
    size_t needed = steps;
    for (size_t item = 0; item < items->count && needed <= chooser->most; item++)
        needed += items->producer[item] == NONE;
    if (needed > chooser->most)
        return false;
    for (size_t item = 0; item < items->count; item++)
        add_row(chooser, rail_row_of_origin(chooser->session, item));
    for (size_t step = 0; step < steps; step++)
        add_step(chooser, step);
    return true;
}

struct rail_rows rail_rows_choose(const struct selection *selection, const struct costly *costly,
                                  size_t most)
{
    const struct frontier *frontier = selection->frontier;
    const struct session *session = frontier->session;
    most = max_size(most, 1);
    struct chooser chooser = {selection, frontier,
                              session,   {NEW(struct rail_row, most), 0},
                              most,      frontier->by_kind && frontier->cut.count > most / 2};
    if (add_everything(&chooser))
        return chooser.rows;
    /* Several items may share a producer, so more are looked at than there are rows. */
    size_t *held = NEW(size_t, 4 * most);
    const size_t held_count = frontier_largest(frontier, 4 * most, held);
    add_step(&chooser, session->step);
    add_selection(&chooser);
    for (size_t i = 0; i < min_size(held_count, LARGEST_NAMED); i++)
        add_item(&chooser, held[i]);
    add_readers(&chooser, 0);
    add_inputs(&chooser, session_task(session));
    add_costliest(&chooser, costly);
    add_readers(&chooser, most / 2);
    fill(&chooser, held, held_count);
    free(held);
    return chooser.rows;
}
