#include "explore/picture/rails.h"

#include "base/sort.h"

/* Of a task with very many items only so many are looked at for a rail, besides those that must
 * have one. The others count as the rest. */
#define MOST_PER_TASK 256

/* Who gets a column first. */
enum urgency {
    URGENCY_SELECTED,
    URGENCY_LARGEST,
    URGENCY_COSTLY,
    URGENCY_READ_NOW,
    URGENCY_FIRST_OF_ROW, /* the largest that a row holds now, so that no row is there in vain */
    URGENCY_HELD,
    URGENCY_OTHER,
};

struct rail_candidate {
    struct rail rail;
    enum urgency urgency;
    double size;
};

struct rail_maker {
    const struct selection *selection;
    const struct session *session;
    const struct links *links;
    struct rails *rails;
    size_t now; /* the row of the current task */
    struct rail_candidate *candidates;
    size_t count;
    size_t capacity;
};

const struct rail *rails_find(const struct rails *rails, enum rail_type type, size_t index)
{
    for (size_t i = 0; i < rails->count; i++)
        if (rails->list[i].type == type && rails->list[i].index == index)
            return &rails->list[i];
    return NULL;
}

static size_t task_in(const struct rail_maker *maker, size_t row)
{
    const struct rail_row *at = &maker->rails->rows.list[row];
    return at->type == ROW_STEP ? maker->session->schedule.order[at->index] : NONE;
}

static size_t row_of_task(const struct rail_maker *maker, size_t task)
{
    return rail_rows_find(&maker->rails->rows,
                          (struct rail_row){ROW_STEP, maker->session->schedule.step_of[task]});
}

static bool row_reads(const struct rail_maker *maker, size_t row, size_t item)
{
    return task_in(maker, row) != NONE && links_reads(maker->links, task_in(maker, row), item);
}

static size_t kind_of(const struct rail_maker *maker, size_t item)
{
    return kind_of_item(&maker->session->kinds, maker->links->items, item);
}

static const struct held_kind *kind_in(const struct rail_maker *maker, size_t row)
{
    return &maker->selection->frontier->kinds[maker->rails->rows.list[row].index];
}

/* Whether an item goes on the rail of its kind. A selected one has its own. */
static bool is_folded(const struct rail_maker *maker, size_t item)
{
    if (maker->selection->what != SELECTED_KIND && selection_has(maker->selection, item))
        return false;
    for (size_t row = 0; maker->rails->rows.list[row].type == ROW_KIND; row++)
        if (kind_in(maker, row)->wait.kind == kind_of(maker, item))
            return true;
    return false;
}

static void propose(struct rail_maker *maker, struct rail_candidate candidate)
{
    APPEND(maker->candidates, maker->capacity, maker->count, candidate);
}

/* An item that came and went among rows that are left out gets no rail. */
static void propose_item(struct rail_maker *maker, size_t item, enum urgency urgency)
{
    const struct rail_rows *rows = &maker->rails->rows;
    const size_t first = rail_rows_find(rows, rail_row_of_origin(maker->session, item));
    if (first == NONE || is_folded(maker, item))
        return;
    const size_t freed_at = session_profile(maker->session)->freed_at[item];
    struct rail rail = {RAIL_ITEM, item, first, first, false, 0};
    const bool held = session_holds(maker->session, item);
    bool seen = held || first >= maker->now;
    for (size_t row = first + 1; row < rows->count; row++) {
        if (rows->list[row].type == ROW_STEP && rows->list[row].index > freed_at)
            break;
        rail.last = row;
        rail.ends = rows->list[row].type == ROW_STEP && rows->list[row].index == freed_at;
        seen = seen || row_reads(maker, row, item);
    }
    if (urgency == URGENCY_OTHER && held)
        urgency = URGENCY_HELD;
    if (seen)
        propose(maker, (struct rail_candidate){rail, urgency, maker->links->items->size[item]});
}

static void propose_some(struct rail_maker *maker, struct lists items, size_t task,
                         enum urgency urgency)
{
    for (size_t i = 0; i < min_size(lists_count(items, task), MOST_PER_TASK); i++)
        propose_item(maker, lists_at(items, task)[i], urgency);
}

/* Of the candidates from `first` on, which begin in one row. */
static void promote_largest_held(struct rail_maker *maker, size_t first)
{
    struct rail_candidate *largest = NULL;
    for (size_t i = first; i < maker->count; i++) {
        struct rail_candidate *at = &maker->candidates[i];
        if (at->urgency == URGENCY_HELD && (!largest || at->size > largest->size))
            largest = at;
    }
    if (largest)
        largest->urgency = URGENCY_FIRST_OF_ROW;
}

static bool only_waits(const struct rail_maker *maker, size_t from, size_t to)
{
    return link_between(maker->links, from, to).item == NONE;
}

static void propose_no_data(struct rail_maker *maker, size_t row)
{
    const size_t task = task_in(maker, row);
    struct rail_candidate candidate = {{RAIL_NO_DATA, task, row, row, false, 0}, URGENCY_OTHER, 0};
    FOR_EACH (successor, maker->session->graph->successors, task) {
        const size_t waiter = row_of_task(maker, successor);
        if (waiter == NONE || !only_waits(maker, task, successor))
            continue;
        candidate.rail.last = max_size(candidate.rail.last, waiter);
        if (waiter == maker->now)
            candidate.urgency = URGENCY_READ_NOW;
    }
    if (candidate.rail.last > row)
        propose(maker, candidate);
}

/* An item may be proposed more than once. */
static void propose_all(struct rail_maker *maker, const struct costly *costly)
{
    const struct selection *selection = maker->selection;
    const struct rail_rows *rows = &maker->rails->rows;
    size_t largest[LARGEST_NAMED];
    if (selection->what == SELECTED_ITEM)
        propose_item(maker, selection->index, URGENCY_SELECTED);
    for (size_t i = frontier_largest(selection->frontier, LARGEST_NAMED, largest); i-- > 0;)
        propose_item(maker, largest[i], URGENCY_LARGEST);
    for (size_t i = 0; i < costly->count; i++)
        if (session_holds(maker->session, costly->items[i]) &&
            costly_stands_out(costly, maker->session, costly->items[i]))
            propose_item(maker, costly->items[i], URGENCY_COSTLY);
    propose_some(maker, maker->links->reads, session_task(maker->session), URGENCY_READ_NOW);
    for (size_t row = 0; row < rows->count; row++) {
        const size_t first = maker->count;
        if (rows->list[row].type == ROW_KIND) {
            const struct held_kind *held = kind_in(maker, row);
            const struct rail rail = {RAIL_KIND, held->wait.kind, row, rows->count - 1, false, 0};
            propose(maker, (struct rail_candidate){rail, URGENCY_LARGEST, sum_value(held->size)});
        } else if (rows->list[row].type == ROW_INPUT) {
            propose_item(maker, rows->list[row].index, URGENCY_OTHER);
        } else {
            propose_some(maker, maker->links->items->outputs, task_in(maker, row),
                         row == maker->now ? URGENCY_READ_NOW : URGENCY_OTHER);
            if (maker->links->bare)
                propose_no_data(maker, row);
        }
        promote_largest_held(maker, first);
    }
}

static bool more_urgent(const void *context, size_t a, size_t b)
{
    const struct rail_candidate *candidates = context;
    if (candidates[a].urgency != candidates[b].urgency)
        return candidates[a].urgency < candidates[b].urgency;
    return candidates[a].size > candidates[b].size;
}

/* A rail takes its column for a run of half rows, so that an item can begin in the lower half of
 * the row in whose upper half another ends. One that ends out of sight keeps the next row too, lest
 * it seem to lead into the rail below. */
static size_t first_half(const struct rail *rail)
{
    return 2 * rail->first + (rail->type == RAIL_ITEM);
}

static size_t last_half(const struct rail *rail)
{
    if (rail->ends)
        return 2 * rail->last;
    return 2 * rail->last + (rail->type == RAIL_NO_DATA ? 1 : 3);
}

static void accept_rails(struct rail_maker *maker, size_t most_columns)
{
    struct rails *rails = maker->rails;
    size_t *load = NEW(size_t, 2 * rails->rows.count + 2);
    size_t *ranked = sorted_indices(maker->count, more_urgent, maker->candidates);
    rails->list = NEW(struct rail, maker->count);
    for (size_t i = 0; i < maker->count; i++) {
        const struct rail *rail = &maker->candidates[ranked[i]].rail;
        size_t half = first_half(rail);
        while (half <= last_half(rail) && load[half] < most_columns)
            half++;
        if (half <= last_half(rail) || rails_find(rails, rail->type, rail->index))
            continue;
        for (half = first_half(rail); half <= last_half(rail); half++)
            rails->column_count = max_size(rails->column_count, ++load[half]);
        rails->list[rails->count++] = *rail;
    }
    free(ranked);
    free(load);
}

/* The rails of one row go by their items, so that they keep their order from step to step. */
static bool begins_sooner(const void *context, size_t a, size_t b)
{
    const struct rail *rails = context;
    if (first_half(&rails[a]) != first_half(&rails[b]))
        return first_half(&rails[a]) < first_half(&rails[b]);
    return rails[a].index < rails[b].index;
}

/* In the order of their beginnings, which needs no more columns than overlap. A rail takes over
 * from one that its row ends, so that a chain runs straight. */
static void assign_columns(struct rails *rails)
{
    size_t *free_from = NEW(size_t, rails->column_count);
    size_t *ranked = sorted_indices(rails->count, begins_sooner, rails->list);
    for (size_t i = 0; i < rails->count; i++) {
        struct rail *rail = &rails->list[ranked[i]];
        const size_t begins = first_half(rail);
        const size_t handed = rail->type == RAIL_ITEM ? begins : NONE;
        rail->column = NONE;
        for (size_t column = rails->column_count; column-- > 0;)
            if (free_from[column] == handed ||
                (free_from[column] <= begins &&
                 (rail->column == NONE || free_from[rail->column] != handed)))
                rail->column = column;
        free_from[rail->column] = last_half(rail) + 1;
    }
    free(free_from);
    free(ranked);
}

static void put_mark(struct rails *rails, const struct rail *rail, size_t row, enum rail_mark mark)
{
    struct rail_cell *cell = rails_cell(rails, row, rail->column);
    if (cell->mark == RAIL_BLANK)
        *cell = (struct rail_cell){mark, rail};
    else
        *cell = (struct rail_cell){RAIL_HANDED_ON, mark == RAIL_BEGINS ? rail : cell->rail};
}

/* Each kind of rail counts, for each row, the readings and the dependencies that it shows. */
static void mark_item(const struct rail_maker *maker, const struct rail *rail, size_t *shown)
{
    put_mark(maker->rails, rail, rail->first, RAIL_BEGINS);
    for (size_t row = rail->first + 1; row <= rail->last; row++) {
        const bool read = row_reads(maker, row, rail->index);
        const enum rail_mark reading = rail->ends && row == rail->last ? RAIL_READ_LAST : RAIL_READ;
        put_mark(maker->rails, rail, row, read ? reading : RAIL_PASSES);
        shown[row] += read;
    }
}

static void mark_no_data(const struct rail_maker *maker, const struct rail *rail, size_t *shown)
{
    for (size_t row = rail->first; row <= rail->last; row++)
        put_mark(maker->rails, rail, row, row == rail->first ? RAIL_BEGINS : RAIL_PASSES);
    FOR_EACH (successor, maker->session->graph->successors, rail->index) {
        const size_t row = row_of_task(maker, successor);
        if (row != NONE && only_waits(maker, rail->index, successor)) {
            rails_cell(maker->rails, row, rail->column)->mark = RAIL_READ;
            shown[row]++;
        }
    }
}

static bool is_on(const struct rail_maker *maker, const struct rail *rail, size_t item)
{
    return kind_of(maker, item) == rail->index && is_folded(maker, item);
}

/* Below the current task, the rail goes on for as long as the rows leave some of the kind. */
static void mark_kind(const struct rail_maker *maker, const struct rail *rail, size_t *shown)
{
    static const enum rail_mark marks[2][2] = {{RAIL_PASSES, RAIL_BEGINS},
                                               {RAIL_READ, RAIL_HANDED_ON}};
    const struct session *session = maker->session;
    size_t left = kind_in(maker, rail->first)->count;
    for (size_t row = rail->first; row <= rail->last; row++) {
        const size_t task = task_in(maker, row);
        size_t read = 0;
        size_t made = 0;
        if (task != NONE) {
            FOR_EACH (item, maker->links->items->outputs, task)
                made += is_on(maker, rail, item);
            left += row > maker->now ? made : 0;
            FOR_EACH (item, maker->links->reads, task) {
                if (!is_on(maker, rail, item))
                    continue;
                read++;
                left -=
                    left > 0 && row >= maker->now &&
                    session_profile(session)->freed_at[item] == session->schedule.step_of[task] &&
                    (row > maker->now || session_holds(session, item));
            }
        }
        shown[row] += read;
        if (left > 0 || read > 0 || made > 0)
            put_mark(maker->rails, rail, row, marks[read > 0][made > 0]);
    }
}

static size_t count_inputs(const struct rail_maker *maker, size_t task)
{
    const struct graph *graph = maker->session->graph;
    size_t count = lists_count(maker->links->reads, task);
    if (maker->links->bare)
        FOR_EACH (from, graph->predecessors, task)
            count += only_waits(maker, from, task);
    return count;
}

static void mark_cells(const struct rail_maker *maker)
{
    static void (*const mark[])(const struct rail_maker *, const struct rail *, size_t *) = {
        [RAIL_ITEM] = mark_item, [RAIL_KIND] = mark_kind, [RAIL_NO_DATA] = mark_no_data};
    struct rails *rails = maker->rails;
    size_t *shown = NEW(size_t, rails->rows.count);
    rails->cells = NEW(struct rail_cell, rails->rows.count * rails->column_count);
    rails->reads_unseen = NEW(bool, rails->rows.count);
    for (size_t i = 0; i < rails->count; i++)
        mark[rails->list[i].type](maker, &rails->list[i], shown);
    for (size_t row = 0; row < rails->rows.count; row++)
        rails->reads_unseen[row] =
            task_in(maker, row) != NONE && shown[row] < count_inputs(maker, task_in(maker, row));
    free(shown);
}

static void count_rest(const struct rail_maker *maker)
{
    const struct frontier *frontier = maker->selection->frontier;
    struct rails *rails = maker->rails;
    struct sum rest = frontier->cut_size;
    rails->rest_count = frontier->cut.count;
    for (size_t i = 0; i < rails->count; i++) {
        const struct rail *rail = &rails->list[i];
        if (rail->type == RAIL_KIND) {
            rails->rest_count -= kind_in(maker, rail->first)->count;
            sum_add(&rest, -sum_value(kind_in(maker, rail->first)->size));
        } else if (rail->type == RAIL_ITEM && session_holds(maker->session, rail->index) &&
                   !rails_find(rails, RAIL_KIND, kind_of(maker, rail->index))) {
            rails->rest_count--;
            sum_add(&rest, -maker->links->items->size[rail->index]);
        }
    }
    const double whole = sum_value(frontier->cut_size);
    rails->rest_size = number_less(whole - sum_value(rest), whole) ? sum_value(rest) : 0;
}

struct rails rails_make(const struct selection *selection, const struct costly *costly,
                        size_t most_rows, size_t most_columns)
{
    const struct session *session = selection->frontier->session;
    struct rails rails = {.rows = rail_rows_choose(selection, costly, most_rows)};
    struct rail_maker maker = {
        .selection = selection, .session = session, .links = selection->links, .rails = &rails};
    maker.now = row_of_task(&maker, session_task(session));
    propose_all(&maker, costly);
    accept_rails(&maker, most_columns);
    assign_columns(&rails);
    mark_cells(&maker);
    count_rest(&maker);
    free(maker.candidates);
    return rails;
}

void rails_free(struct rails *rails)
{
    free(rails->rows.list);
    free(rails->list);
    free(rails->cells);
    free(rails->reads_unseen);
    *rails = (struct rails){0};
}
