#include "io/order/row_run.h"

#include "base/heap.h"
#include "base/words.h"
#include "io/order/order_faults.h"
#include "io/order/task_column.h"
#include "io/order/time_column.h"
#include "schedule/schedule.h"

#include <math.h>
#include <string.h>

/* A stored count of workers gets a lane for each, idle ones too, up to this many. */
#define MOST_IDLE_LANES 65536
/* Where no worker is named, an overlap passes for rounding only below this share of the task. */
#define ROUNDED_SHARE 0.1

struct run_maker {
    const struct order_names *names;
    const struct graph *graph;
    struct row_time *rows; /* by step, like the entries */
    size_t *step_of;
    /* Of a step that the log leaves out: the step at whose start, or at whose end, it runs. */
    size_t *host;
    bool *needed; /* of such a step: it runs at the start */
    size_t *lane;
    size_t cut; /* how many ends gave way to a start by more than the rounding of doubles */
    double most_cut;
};

/* Who ran each entry: a host, a worker and a thread, as far as they tell entries apart. */
struct workers {
    struct string_set labels; /* empty if no column names any */
    size_t *of_entry;         /* NONE where the table does not say */
};

static bool varies(const struct order_names *names, size_t column)
{
    const char *first = NULL;
    for (size_t entry = 0; entry < names->count; entry++) {
        const size_t row = names->entries[entry].row;
        const char *cell = row > 0 ? order_cell(names, row, column) : "";
        if (first && !moment_is_absent(cell) && strcmp(cell, first) != 0)
            return true;
        first = first || moment_is_absent(cell) ? first : cell;
    }
    return false;
}

static struct workers find_workers(const struct order_names *names)
{
    const size_t all[] = {column_with_role(names, ROLE_HOST, NONE),
                          column_with_role(names, ROLE_WORKER, NONE),
                          column_with_role(names, ROLE_THREAD, NONE)};
    size_t columns[COUNT_OF(all)] = {all[1] != NONE ? all[1] : min_size(all[0], all[2])};
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(all); i++)
        if (all[i] != NONE && varies(names, all[i]))
            columns[count++] = all[i];
    struct workers workers = {.of_entry = alloc_indices(names->count, NONE)};
    struct text label = {0};
    for (size_t entry = 0; entry < names->count; entry++) {
        const size_t row = names->entries[entry].row;
        text_clear(&label);
        for (size_t i = 0; row > 0 && i < max_size(count, 1); i++) {
            const char *cell = order_cell(names, row, columns[i]);
            text_add(&label, label.length > 0 && !moment_is_absent(cell) ? "/" : "");
            text_add_printable(&label, moment_is_absent(cell) ? "" : cell);
        }
        if (label.length > 0)
            workers.of_entry[entry] = string_set_add(&workers.labels, label.data);
    }
    text_free(&label);
    return workers;
}

static void workers_free(struct workers *workers)
{
    string_set_free(&workers->labels);
    free(workers->of_entry);
}

static bool starts_earlier(const void *rows, size_t a, size_t b)
{
    const struct row_time *row = rows;
    return row[a].start < row[b].start;
}

static bool ends_earlier(const void *rows, size_t a, size_t b)
{
    const struct row_time *row = rows;
    return row[a].end < row[b].end;
}

static bool may_share_lane(const struct row_time *next, const struct row_time *last, bool named)
{
    return row_follows(next, last) &&
           (named || last->end - next->start < ROUNDED_SHARE * (last->end - last->start));
}

bool rows_are_parallel(const struct order_names *names, const struct row_times *times,
                       struct text *words)
{
    struct workers workers = find_workers(names);
    const size_t labels = workers.labels.count;
    workers_free(&workers);
    if (labels > 1) {
        text_printf(words, "names %zu workers", labels);
        return true;
    }
    /* What `schedule` prints for one worker is rounded too far to tell. */
    if (times->step_leads && names->sheet.separator == ' ')
        return false;
    size_t *sorted = NEW(size_t, names->count);
    size_t count = 0;
    for (size_t entry = 0; entry < names->count; entry++)
        if (times->rows[entry].end > times->rows[entry].start)
            sorted[count++] = entry;
    sort_indices(sorted, count, starts_earlier, times->rows);
    bool overlap = false;
    for (size_t i = 1; !overlap && i < count; i++) {
        const struct row_time *row = &times->rows[sorted[i]];
        const struct row_time *last = &times->rows[sorted[i - 1]];
        overlap = row->start == last->start ||
                  (!row_follows(row, last) && (times->own_ends || !names->graph->untimed));
    }
    free(sorted);
    text_add(words, overlap ? "has tasks that overlap in time" : "");
    return overlap;
}

static void cut_short(struct run_maker *maker, struct row_time *row, double end)
{
    const double negligible = 1e-12;
    if (row->end - end > negligible * end) {
        maker->cut++;
        maker->most_cut = fmax(maker->most_cut, row->end - end);
    }
    row->end = fmin(row->end, end);
}

/* The first row may have been an attempt that does not count. */
static void count_from_first(struct run_maker *maker)
{
    double first = INFINITY;
    for (size_t step = 0; step < maker->names->count; step++)
        first = fmin(first, maker->rows[step].start);
    for (size_t step = 0; step < maker->names->count; step++) {
        maker->rows[step].start -= first;
        maker->rows[step].end -= first;
    }
}

/* A task that is left out and needed runs as the next listed one starts. */
static void time_needed(struct run_maker *maker)
{
    size_t next_listed = NONE;
    for (size_t step = maker->names->count; step-- > 0;) {
        maker->host[step] = NONE;
        if (maker->names->entries[step].row > 0) {
            next_listed = step;
            continue;
        }
        FOR_EACH (after, maker->graph->successors, maker->names->entries[step].name)
            maker->needed[step] |= !isnan(maker->rows[maker->step_of[after]].start);
        if (maker->needed[step]) {
            maker->host[step] = next_listed;
            maker->rows[step] = maker->rows[next_listed];
            maker->rows[step].end = maker->rows[step].start;
        }
    }
}

/* One that nobody needs runs as its last predecessor ends. */
static void time_unneeded(struct run_maker *maker)
{
    for (size_t step = 0; step < maker->names->count; step++) {
        struct row_time *row = &maker->rows[step];
        if (!isnan(row->start))
            continue;
        row->start = 0;
        FOR_EACH (before, maker->graph->predecessors, maker->names->entries[step].name) {
            if (maker->rows[maker->step_of[before]].end >= row->start) {
                maker->host[step] = maker->step_of[before];
                row->start = maker->rows[maker->host[step]].end;
            }
        }
        row->end = row->start;
    }
}

/* An end that only the rounding of doubles parts from a start becomes that start. */
static void snap_ends(struct run_maker *maker)
{
    double *starts = NEW(double, maker->names->count);
    size_t count = 0;
    for (size_t step = 0; step < maker->names->count; step++)
        if (!isnan(maker->rows[step].start))
            starts[count++] = maker->rows[step].start;
    for (struct row_time *row = maker->rows; row < maker->rows + maker->names->count; row++) {
        size_t low = 0;
        for (size_t high = count; low < high;) {
            const size_t middle = low + (high - low) / 2;
            *(starts[middle] < row->end ? &low : &high) = middle + (starts[middle] < row->end);
        }
        const bool lower =
            low > 0 && (low == count || row->end - starts[low - 1] < starts[low] - row->end);
        const double nearest = starts[low - lower];
        if (nearest > row->start &&
            fabs(nearest - row->end) < fmin(row->end_slack, LOG_ROUNDING * row->end))
            row->end = nearest;
    }
    free(starts);
}

static void list_early(const struct run_maker *maker, size_t step, size_t before, enum unit unit,
                       struct fault_list *faults)
{
    const size_t listed = maker->host[step] != NONE ? maker->host[step] : step;
    const struct order_entry *entries = maker->names->entries;
    if (!fault_begin(faults, entries[listed].line, NONE))
        return;
    const struct excerpt producer = fault_name(maker->graph, entries[before].name);
    text_printf(&faults->file->faults,
                "%s starts at %s, before %s ends at %s, which breaks the dependency %s -> %s\n",
                fault_name(maker->graph, entries[listed].name).text,
                number_in_full(maker->rows[step].start, unit).text, producer.text,
                number_in_full(maker->rows[before].end, unit).text, producer.text,
                fault_name(maker->graph, entries[step].name).text);
}

static void meet_dependencies(struct run_maker *maker, enum unit unit, struct order_file *file)
{
    struct fault_list faults = {.file = file};
    for (size_t step = 0; step < maker->names->count; step++) {
        const struct row_time *row = &maker->rows[step];
        FOR_EACH (task, maker->graph->predecessors, maker->names->entries[step].name) {
            struct row_time *before = &maker->rows[maker->step_of[task]];
            if (!(before->end > row->start))
                continue;
            if (row_follows(row, before))
                cut_short(maker, before, row->start);
            else
                list_early(maker, step, maker->step_of[task], unit, &faults);
        }
    }
    fault_end_kind(&faults, "tasks that start too early");
}

/* "n2" goes before "n10". */
static bool label_before(const void *labels, size_t a, size_t b)
{
    const char *first = string_set_at(labels, a);
    const char *second = string_set_at(labels, b);
    for (; *first; first++, second++) {
        const size_t digits = strspn(first, "0123456789");
        const size_t others = strspn(second, "0123456789");
        if (digits > 0 && others > 0 && digits != others)
            return digits < others;
        if (*first != *second)
            break;
    }
    return (unsigned char)*first < (unsigned char)*second;
}

/* `name` is NULL where no worker is named, and `number` counts the lanes of this name so far. */
static size_t add_lane(struct logged_run *run, const char *name, size_t number)
{
    struct text label = {0};
    while (run->labels.count == run->lane_count) {
        text_clear(&label);
        if (name)
            text_printf(&label, number > 0 ? "%s #%zu" : "%s", name, number + 1);
        else
            text_printf(&label, "%zu", number);
        string_set_add(&run->labels, label.data);
        number++;
    }
    text_free(&label);
    return run->lane_count++;
}

/* Gives the steps of one label as few lanes as they need. A task of time 0 needs none of its own.
 */
static void fill_lanes(struct run_maker *maker, const size_t *steps, size_t count, const char *name,
                       struct logged_run *run)
{
    struct heap busy = {.before = ends_earlier, .context = maker->rows}; /* of steps */
    struct heap idle = {0};                                              /* of lanes */
    const size_t first = add_lane(run, name, 0);
    heap_push(&idle, first);
    for (size_t i = 0; i < count; i++) {
        const struct row_time *row = &maker->rows[steps[i]];
        while (busy.count > 0 && maker->rows[heap_first(&busy)].end <= row->start)
            heap_push(&idle, maker->lane[heap_pop(&busy)]);
        if (row->end == row->start) {
            maker->lane[steps[i]] = idle.count > 0 ? heap_first(&idle) : first;
            continue;
        }
        if (idle.count == 0) {
            struct row_time *last = &maker->rows[heap_first(&busy)];
            if (row->start > last->start && may_share_lane(row, last, name != NULL)) {
                heap_push(&idle, maker->lane[heap_pop(&busy)]);
                cut_short(maker, last, row->start);
            }
        }
        maker->lane[steps[i]] =
            idle.count > 0 ? heap_pop(&idle) : add_lane(run, name, run->lane_count - first);
        heap_push(&busy, steps[i]);
    }
    heap_free(&busy);
    heap_free(&idle);
}

/* A result that counts its workers from 0 keeps their numbers, though some of them ran nothing. */
static void add_idle_workers(struct string_set *labels, size_t stored)
{
    for (size_t label = 0; label < labels->count; label++) {
        char *end;
        if (strtoull(string_set_at(labels, label), &end, 10) >= stored || *end)
            return;
    }
    for (size_t worker = 0; labels->count > 0 && worker < min_size(stored, MOST_IDLE_LANES);
         worker++)
        string_set_add(labels, number_exact((double)worker).text);
}

static void find_lanes(struct run_maker *maker, struct logged_run *run)
{
    const size_t count = maker->names->count;
    struct workers workers = find_workers(maker->names);
    add_idle_workers(&workers.labels, run->workers);
    const size_t unnamed = workers.labels.count;
    for (size_t step = 0; step < count; step++)
        if (workers.of_entry[step] == NONE && maker->names->entries[step].row > 0 &&
            (unnamed == 0 || maker->rows[step].end > maker->rows[step].start))
            workers.of_entry[step] = unnamed;
    struct lists steps = lists_group(unnamed + 1, workers.of_entry, NULL, count);
    size_t *labels = sorted_indices(unnamed, label_before, &workers.labels);
    for (size_t i = 0; i < unnamed; i++)
        fill_lanes(maker, lists_at(steps, labels[i]), lists_count(steps, labels[i]),
                   string_set_at(&workers.labels, labels[i]), run);
    if (lists_count(steps, unnamed) > 0 || unnamed == 0)
        fill_lanes(maker, lists_at(steps, unnamed), lists_count(steps, unnamed),
                   unnamed > 0 ? "?" : NULL, run);
    free(labels);
    lists_free(&steps);
    workers_free(&workers);
}

static void fill_run(const struct run_maker *maker, struct logged_run *run)
{
    const size_t count = maker->names->count;
    run->order = indices_up_to(count);
    run->start = NEW(double, count);
    run->end = NEW(double, count);
    run->lane = NEW(size_t, count);
    sort_indices(run->order, count, starts_earlier, maker->rows);
    for (size_t step = 0; step < count; step++) {
        const size_t task = maker->names->entries[step].name;
        if (maker->host[step] != NONE)
            maker->lane[step] = maker->lane[maker->host[step]];
        run->start[task] = maker->rows[step].start;
        run->end[task] = maker->rows[step].end;
        run->lane[task] = maker->lane[step];
        run->order[step] = maker->names->entries[run->order[step]].name;
    }
}

void rows_make_run(const struct order_names *names, struct row_times *times,
                   struct order_file *file)
{
    const size_t count = names->count;
    struct run_maker maker = {.names = names,
                              .graph = names->graph,
                              .rows = times->rows,
                              .step_of = order_steps(file->order, count),
                              .host = NEW(size_t, count),
                              .needed = NEW(bool, count),
                              .lane = NEW(size_t, count)};
    count_from_first(&maker);
    time_needed(&maker);
    snap_ends(&maker);
    meet_dependencies(&maker, times->unit, file);
    if (file->fault_count == 0) {
        file->run = (struct logged_run){.workers = names->sheet.workers, .time_unit = times->unit};
        find_lanes(&maker, &file->run);
        time_unneeded(&maker);
        fill_run(&maker, &file->run);
        memcpy(file->order, file->run.order, count * sizeof *file->order);
    } else {
        text_add(&file->repair, "keeps the order of the starts, without their times");
    }
    if (file->fault_count == 0 && maker.cut > 0)
        text_printf(&file->notices,
                    "%zu end%s moved back by at most %s, within the log's resolution, to meet the "
                    "next start\n",
                    maker.cut, plural(maker.cut),
                    number_readable(maker.most_cut, times->unit).text);
    free(maker.step_of);
    free(maker.host);
    free(maker.needed);
    free(maker.lane);
}
