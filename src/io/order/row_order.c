#include "io/order/row_order.h"

#include "base/sort.h"
#include "base/words.h"
#include "io/order/time_column.h"

#include <math.h>

struct arranger {
    struct order_names *names;
    const struct graph *graph;
    const struct row_times *times;
    bool as_run;
    bool by_step;
    size_t *entry_of; /* of a task: its first entry that has a time, or NONE */
    bool *added;      /* of a task: it is left out, and may be */
    bool *needed;     /* of such a task: a listed one waits for it */
    bool *placed;
    size_t *waiting; /* of a task: its predecessors that are not placed */
    size_t *stack;   /* of tasks */
    size_t *ready;
    size_t *next; /* of a task on the stack: how many of its predecessors have been seen to */
    struct order_entry *entries;
    struct row_time *rows;
    size_t count;
};

static double key_of(const struct arranger *arranger, size_t entry)
{
    const struct row_time *row = &arranger->times->rows[entry];
    const double key = arranger->by_step ? row->step : row->start;
    return isnan(key) ? INFINITY : key;
}

static bool runs_before(const void *context, size_t a, size_t b)
{
    const struct arranger *arranger = context;
    const struct row_time *first = &arranger->times->rows[a];
    const struct row_time *second = &arranger->times->rows[b];
    if (key_of(arranger, a) != key_of(arranger, b))
        return key_of(arranger, a) < key_of(arranger, b);
    if (arranger->by_step || first->step != second->step)
        return arranger->by_step ? first->start < second->start : first->step < second->step;
    return arranger->as_run && !arranger->names->sheet.stored && first->end == first->start &&
           second->end > second->start;
}

static void append(struct arranger *arranger, size_t entry, size_t task)
{
    const bool listed = entry != NONE;
    arranger->entries[arranger->count] =
        listed ? arranger->names->entries[entry] : (struct order_entry){.name = task};
    arranger->rows[arranger->count++] =
        listed ? arranger->times->rows[entry] : (struct row_time){.start = NAN, .end = NAN};
}

/* Places a task, and after it those that were left out, that nobody needs and that are now ready.
 */
static void place(struct arranger *arranger, size_t task)
{
    size_t count = 0;
    arranger->ready[count++] = task;
    while (count > 0) {
        task = arranger->ready[--count];
        arranger->placed[task] = true;
        append(arranger, arranger->entry_of[task], task);
        FOR_EACH (after, arranger->graph->successors, task)
            if (--arranger->waiting[after] == 0 && arranger->added[after] &&
                !arranger->needed[after])
                arranger->ready[count++] = after;
    }
}

/* Places a task after those that it needs and that are left out or tie with it. */
static void place_with_needs(struct arranger *arranger, size_t task)
{
    const struct lists needs = arranger->graph->predecessors;
    const double key = key_of(arranger, arranger->entry_of[task]);
    size_t depth = 0;
    arranger->stack[depth++] = task;
    while (depth > 0) {
        const size_t top = arranger->stack[depth - 1];
        if (arranger->next[top] == lists_count(needs, top)) {
            place(arranger, arranger->stack[--depth]);
            continue;
        }
        const size_t before = lists_at(needs, top)[arranger->next[top]++];
        const size_t entry = arranger->entry_of[before];
        if (!arranger->placed[before] &&
            (arranger->added[before] || (entry != NONE && key_of(arranger, entry) == key)))
            arranger->stack[depth++] = before;
    }
}

/* A graph without times, beside a log that has them, is a build tool's drawing of some targets, and
 * the log may tell of others too. */
static bool skips_strangers(const struct arranger *arranger)
{
    const struct order_names *names = arranger->names;
    size_t count = 0;
    size_t example = NONE;
    for (size_t entry = 0; entry < names->count; entry++)
        if (names->entries[entry].name >= arranger->graph->task_count && count++ == 0)
            example = names->entries[entry].name;
    if (count == 0 || 2 * count > names->count || !arranger->graph->untimed ||
        !arranger->times->own_ends)
        return false;
    text_printf(names->notices, "skipped %zu row%s for what the graph lacks, such as %s\n", count,
                plural(count), excerpt(string_set_at(&names->known, example)).text);
    return true;
}

/* Returns the entries that count, in their order. `count` is set to how many they are. */
static size_t *sort_entries(struct arranger *arranger, size_t *count)
{
    const struct order_names *names = arranger->names;
    size_t retried = 0;
    size_t example = NONE;
    size_t *sorted = sorted_indices(names->count, runs_before, arranger);
    for (size_t i = 0; i < names->count; i++) {
        const size_t task = names->entries[sorted[i]].name;
        if (task >= arranger->graph->task_count || isinf(key_of(arranger, sorted[i])))
            continue;
        if (arranger->entry_of[task] != NONE && retried++ == 0)
            example = task;
        if (arranger->entry_of[task] == NONE || arranger->as_run)
            arranger->entry_of[task] = sorted[i];
    }
    const bool skips = skips_strangers(arranger);
    *count = 0;
    for (size_t i = 0; i < names->count; i++) {
        const size_t task = names->entries[sorted[i]].name;
        if (task >= arranger->graph->task_count && skips)
            continue;
        if (task >= arranger->graph->task_count || arranger->entry_of[task] == sorted[i] ||
            (!arranger->as_run && !isinf(key_of(arranger, sorted[i]))))
            sorted[(*count)++] = sorted[i];
    }
    if (retried > 0 && arranger->as_run)
        text_printf(names->notices,
                    "left out %zu earlier attempt%s, as at %s: a task's last attempt counts\n",
                    retried, plural(retried), excerpt(graph_name(arranger->graph, example)).text);
    else if (retried > 0 && arranger->times->start_heading)
        text_add(names->notices, "if tasks ran again after a failure, --workers log takes the "
                                 "last attempt\n");
    return sorted;
}

static void find_left_out(struct arranger *arranger)
{
    const struct graph *graph = arranger->graph;
    const struct order_names *names = arranger->names;
    size_t count = 0;
    size_t example = NONE;
    for (size_t entry = 0; entry < names->count; entry++)
        if (names->entries[entry].name < graph->task_count)
            arranger->added[names->entries[entry].name] = true;
    for (size_t i = graph->task_count; i-- > 0;) {
        const size_t task = graph->topological[i];
        arranger->waiting[task] = lists_count(graph->predecessors, task);
        arranger->added[task] =
            arranger->entry_of[task] == NONE &&
            (arranger->added[task] || (arranger->times->start_heading &&
                                       may_be_left_out(graph, task, arranger->times->own_ends)));
        FOR_EACH (after, graph->successors, task)
            arranger->needed[task] |= arranger->entry_of[after] != NONE || arranger->needed[after];
        count += arranger->added[task];
        example = arranger->added[task] ? task : example;
    }
    if (count > 0)
        text_printf(names->notices,
                    "the table has no start for %zu task%s%s, such as %s: placed where needed%s\n",
                    count, plural(count), graph->untimed ? "" : " of time 0",
                    excerpt(graph_long_label(graph, example)).text,
                    graph->untimed && arranger->as_run ? ", with a time of 0" : "");
}

static bool takes_time(const struct arranger *arranger, size_t entry)
{
    const size_t task = arranger->names->entries[entry].name;
    return task < arranger->graph->task_count && arranger->graph->time[task] > 0;
}

/* Rows whose times were cut short, as a spreadsheet cuts nanoseconds, would pass for an order. */
static void note_sorting(const struct arranger *arranger, const size_t *sorted, size_t count)
{
    const struct row_times *times = arranger->times;
    const char *heading = arranger->by_step ? times->step_heading : times->start_heading;
    bool moved = false;
    bool against_starts = false;
    size_t ties = 0;
    for (size_t i = 1; i < count; i++) {
        const struct row_time *last = &times->rows[sorted[i - 1]];
        const struct row_time *row = &times->rows[sorted[i]];
        moved |= sorted[i] < sorted[i - 1];
        against_starts |= row->start < last->start;
        ties += row->step == last->step && row->start == last->start &&
                (row->end == last->end || !times->own_ends) &&
                takes_time(arranger, sorted[i - 1]) && takes_time(arranger, sorted[i]);
    }
    if (moved)
        order_names_note_sorted(arranger->names, heading);
    if (against_starts)
        text_printf(arranger->names->notices,
                    "`%s` gives another order than `%s`, and is not used\n",
                    excerpt(times->start_heading).text, excerpt(heading).text);
    if (ties > 0 &&
        (!times->start_heading || column_with_role(arranger->names, ROLE_WORKER, NONE) == NONE))
        text_printf(arranger->names->notices,
                    "%zu row%s the same `%s` as another: these go by their dependencies, and then "
                    "as they stand\n",
                    ties, ties == 1 ? " has" : "s have", excerpt(heading).text);
}

void rows_arrange(struct order_names *names, struct row_times *times, bool as_run)
{
    const size_t tasks = names->graph->task_count;
    struct arranger arranger = {.names = names,
                                .graph = names->graph,
                                .times = times,
                                .as_run = as_run,
                                .by_step = times->step_leads && !as_run,
                                .entry_of = alloc_indices(tasks, NONE),
                                .added = NEW(bool, tasks),
                                .needed = NEW(bool, tasks),
                                .placed = NEW(bool, tasks),
                                .waiting = NEW(size_t, tasks),
                                .stack = NEW(size_t, tasks),
                                .ready = NEW(size_t, tasks),
                                .next = NEW(size_t, tasks),
                                .entries = NEW(struct order_entry, names->count + tasks),
                                .rows = NEW(struct row_time, names->count + tasks)};
    size_t count;
    size_t *sorted = sort_entries(&arranger, &count);
    if (!as_run)
        note_sorting(&arranger, sorted, count);
    find_left_out(&arranger);
    for (size_t task = 0; task < tasks; task++)
        if (arranger.added[task] && !arranger.needed[task] &&
            lists_count(names->graph->predecessors, task) == 0)
            place(&arranger, task);
    for (size_t i = 0; i < count; i++) {
        const size_t task = names->entries[sorted[i]].name;
        if (task >= tasks || arranger.entry_of[task] != sorted[i])
            append(&arranger, sorted[i], task);
        else if (!arranger.placed[task])
            place_with_needs(&arranger, task);
    }
    free(names->entries);
    free(times->rows);
    names->entries = arranger.entries;
    names->count = names->capacity = arranger.count;
    times->rows = arranger.rows;
    void *const arrays[] = {sorted,          arranger.entry_of, arranger.added,
                            arranger.needed, arranger.placed,   arranger.waiting,
                            arranger.stack,  arranger.ready,    arranger.next};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        free(arrays[i]);
}
