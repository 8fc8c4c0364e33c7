#include "io/order/order_file.h"

#include "base/words.h"
#include "io/dot/dot_token.h"
#include "io/file/atomic_file.h"
#include "io/file/encoding.h"
#include "io/file/input.h"
#include "io/order/order_names.h"
#include "io/text/normal_form.h"
#include "schedule/repair.h"

#include <string.h>

enum {
    MOST_LISTED = 1000,          /* faults of one kind */
    MOST_COMPARISONS = 10000000, /* in search of what mistyped names meant */
};

struct audit {
    const struct graph *graph;
    struct order_names names;
    size_t graph_names; /* how many of the known names are those of tasks, and then of items */
    struct order_file *file;
    size_t *list; /* of an entry: its task, the one it was meant to be, or NONE */
    bool *listed; /* of a task */
    size_t found; /* faults of the kind that is being looked for */
    size_t comparisons;
    size_t corrected;
    size_t unknown;
    struct string_set forms; /* names, decomposed; filled when first needed */
    size_t *task_of_form;
};

/* Counts a fault. Returns whether to list it, and then starts its line with the entry's place. */
static bool begin_fault(struct audit *audit, size_t entry)
{
    audit->file->fault_count++;
    if (++audit->found > MOST_LISTED)
        return false;
    if (entry != NONE && audit->names.entries[entry].line > 0)
        text_printf(&audit->file->faults, "line %zu: ", audit->names.entries[entry].line);
    else if (entry != NONE)
        text_printf(&audit->file->faults, "entry %zu: ", entry + 1);
    return true;
}

static void end_kind(struct audit *audit, const char *kind)
{
    if (audit->found > MOST_LISTED)
        text_printf(&audit->file->faults, "and %zu more %s\n", audit->found - MOST_LISTED, kind);
    audit->found = 0;
}

/* A name for a message, in quotes if it would need them in a file. */
static struct excerpt quoted(const char *name)
{
    struct text text = {0};
    dot_add_name(&text, name);
    const struct excerpt shown = excerpt(text.data);
    text_free(&text);
    return shown;
}

static struct excerpt name_of(const struct audit *audit, size_t task)
{
    return quoted(graph_name(audit->graph, task));
}

/* The task whose name or label is nearest, among those that are listed or those that are not. */
static size_t nearest_task(struct audit *audit, const char *typed, bool listed)
{
    const struct graph *graph = audit->graph;
    struct nearest nearest = {.typed = typed};
    size_t best = NONE;
    if (audit->comparisons > MOST_COMPARISONS)
        return NONE;
    audit->comparisons += graph->task_count;
    for (size_t task = 0; task < graph->task_count; task++) {
        if (audit->listed[task] != listed)
            continue;
        const char *before = nearest.best;
        nearest_offer(&nearest, graph_name(graph, task));
        if (graph->label_at[task] != graph->name_at[task])
            nearest_offer(&nearest, graph_long_label(graph, task));
        best = nearest.best == before ? best : task;
    }
    return best;
}

static size_t add_form(struct string_set *forms, const char *name)
{
    struct text parts = {0};
    text_add_decomposed(&parts, name);
    const size_t number = string_set_add(forms, parts.data);
    text_free(&parts);
    return number;
}

/* The task whose name is the same but for its Unicode normal form, or NONE. */
static size_t task_in_other_form(struct audit *audit, const char *typed)
{
    const struct graph *graph = audit->graph;
    if (!audit->task_of_form) {
        audit->task_of_form = alloc_indices(graph->task_count, NONE);
        for (size_t task = 0; task < graph->task_count; task++)
            audit->task_of_form[add_form(&audit->forms, graph_name(graph, task))] = task;
    }
    const size_t form = add_form(&audit->forms, typed);
    return form < graph->task_count ? audit->task_of_form[form] : NONE;
}

static void list_unknown(struct audit *audit)
{
    struct text *faults = &audit->file->faults;
    for (size_t entry = 0; entry < audit->names.count; entry++) {
        if (audit->list[entry] != NONE)
            continue;
        const char *typed = string_set_at(&audit->names.known, audit->names.entries[entry].name);
        const size_t twin = task_in_other_form(audit, typed);
        size_t meant = audit->list[entry] = twin != NONE ? twin : nearest_task(audit, typed, false);
        if (meant != NONE)
            audit->listed[meant] = true;
        audit->corrected += meant != NONE;
        audit->unknown += meant == NONE;
        if (!begin_fault(audit, entry))
            continue;
        meant = meant != NONE ? meant : nearest_task(audit, typed, true);
        text_printf(faults, "unknown task %s", quoted(typed).text);
        if (meant != NONE)
            text_printf(faults, "; did you mean %s?", name_of(audit, meant).text);
        if (twin != NONE)
            text_add(faults, " They differ only in Unicode normal form (NFC or NFD): one of them "
                             "has its accents as separate characters.");
        text_add(faults, "\n");
    }
    end_kind(audit, "unknown tasks");
}

static void list_misplaced(struct audit *audit)
{
    const struct graph *graph = audit->graph;
    const size_t count = audit->names.count;
    struct text *faults = &audit->file->faults;
    size_t *place = repair_places(graph, audit->list, count);
    for (size_t entry = 0; entry < count; entry++) {
        const size_t task = audit->list[entry];
        if (task != NONE && place[task] != entry && begin_fault(audit, entry))
            text_printf(faults, "task %s is repeated\n", name_of(audit, task).text);
    }
    end_kind(audit, "repeats");
    for (size_t task = 0; task < graph->task_count; task++)
        if (place[task] == NONE && begin_fault(audit, NONE))
            text_printf(faults, "task %s is missing\n", name_of(audit, task).text);
    end_kind(audit, "missing tasks");
    for (size_t entry = 0; entry < count; entry++) {
        const size_t task = audit->list[entry];
        if (task == NONE || place[task] != entry)
            continue;
        FOR_EACH (needed, graph->predecessors, task)
            if (place[needed] != NONE && place[needed] > entry && begin_fault(audit, entry))
                text_printf(faults, "%s comes before %s, which breaks the dependency %s -> %s\n",
                            name_of(audit, task).text, name_of(audit, needed).text,
                            name_of(audit, needed).text, name_of(audit, task).text);
    }
    end_kind(audit, "broken dependencies");
    free(place);
}

static void describe_repair(const struct audit *audit, struct repair repair)
{
    const struct {
        const char *verb;
        size_t count;
        const char *noun;
    } changes[] = {{"corrects", audit->corrected, "name"},
                   {"drops", audit->unknown, "unknown name"},
                   {"drops", repair.dropped, "repeat"},
                   {"adds", repair.added, "missing task"},
                   {"moves", repair.moved, "task"}};
    struct text *text = &audit->file->repair;
    size_t left = 0;
    for (size_t i = 0; i < COUNT_OF(changes); i++)
        left += changes[i].count > 0;
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        if (changes[i].count == 0)
            continue;
        left--;
        text_printf(text, "%s %zu %s%s%s", changes[i].verb, changes[i].count, changes[i].noun,
                    plural(changes[i].count),
                    left > 1    ? ", "
                    : left == 1 ? " and "
                                : "");
    }
}

/* An order may spell a task in two more ways: by the short name that `schedule` prints, and
 * garbled, if it was written by a program that took the graph's UTF-8 for Latin-1. */
static void find_other_spellings(struct audit *audit)
{
    const struct graph *graph = audit->graph;
    struct order_names *names = &audit->names;
    struct text mended = {0};
    size_t garbled = 0;
    for (struct order_entry *entry = names->entries; entry < names->entries + names->count;
         entry++) {
        if (entry->name < graph->task_count)
            continue;
        const char *typed = string_set_at(&names->known, entry->name);
        size_t task = string_set_find(&graph->short_tasks, typed);
        if (task == NONE && entry->name >= audit->graph_names) {
            encoding_undo_latin1(typed, &mended);
            task = string_set_find(&names->known, mended.data);
            garbled += task < graph->task_count;
        }
        entry->name = task < graph->task_count ? task : entry->name;
    }
    if (garbled > 0)
        text_printf(&audit->file->notices,
                    "mended %zu name%s in the order whose UTF-8 had been read as Latin-1\n",
                    garbled, plural(garbled));
    text_free(&mended);
}

/* An order that lists items too, as one made for a graph without data nodes may, is still clear. */
static void drop_items(struct audit *audit)
{
    const struct graph *graph = audit->graph;
    struct order_names *names = &audit->names;
    size_t kept = 0;
    for (size_t entry = 0; entry < names->count; entry++)
        if (names->entries[entry].name < graph->task_count ||
            names->entries[entry].name >= audit->graph_names)
            names->entries[kept++] = names->entries[entry];
    if (kept < names->count)
        text_printf(&audit->file->notices,
                    "skipped %zu name%s of items in the order: only tasks are ordered\n",
                    names->count - kept, plural(names->count - kept));
    names->count = kept;
}

static void audit_names(struct audit *audit)
{
    find_other_spellings(audit);
    drop_items(audit);
    const size_t count = audit->names.count;
    audit->list = alloc_indices(count, NONE);
    audit->listed = NEW(bool, audit->graph->task_count);
    for (size_t entry = 0; entry < count; entry++) {
        const size_t name = audit->names.entries[entry].name;
        if (name < audit->graph->task_count) {
            audit->list[entry] = name;
            audit->listed[name] = true;
        }
    }
    list_unknown(audit);
    list_misplaced(audit);
    const struct repair repair = order_repair(audit->graph, audit->list, count);
    audit->file->order = repair.order;
    describe_repair(audit, repair);
    free(audit->list);
    free(audit->listed);
    string_set_free(&audit->forms);
    free(audit->task_of_form);
}

bool order_read_memory_for(size_t workers, const char *bytes, size_t length,
                           const struct graph *graph, struct order_file *file, struct error *error)
{
    *file = (struct order_file){0};
    if (workers == WORKERS_OF_LOG)
        return FAIL(error, "no run can be read from this file");
    struct audit audit = {.graph = graph, .file = file};
    for (size_t task = 0; task < graph->task_count; task++)
        string_set_add(&audit.names.known, graph_name(graph, task));
    for (size_t node = 0; node < graph->node_count; node++)
        string_set_add(&audit.names.known, item_name(graph, MODEL_WSC, node));
    audit.graph_names = audit.names.known.count;
    struct text text = {0};
    const bool read = encoding_normalise(bytes, length, &text, &file->notices, error) &&
                      order_names_read(text.data, &audit.names, error) &&
                      (audit.names.count > 0 ||
                       FAIL(error, "the order is empty, so every task is missing: list one on "
                                   "each line"));
    if (audit.names.sorted_by)
        text_printf(&file->notices,
                    "the rows are taken in the order of their `%s`, not as they stand\n",
                    audit.names.sorted_by);
    if (read)
        audit_names(&audit);
    else
        order_file_free(file);
    free(audit.names.entries);
    string_set_free(&audit.names.known);
    text_free(&text);
    return read;
}

bool order_read_file_for(size_t workers, const char *path, const struct graph *graph,
                         struct order_file *file, struct error *error)
{
    struct text bytes = {0};
    *file = (struct order_file){0};
    const bool read = input_read(path, (struct read_watcher){0}, &bytes, error) &&
                      order_read_memory_for(workers, bytes.data, bytes.length, graph, file, error);
    text_free(&bytes);
    return read || input_blame(path, error);
}

bool order_read_memory(const char *bytes, size_t length, const struct graph *graph,
                       struct order_file *file, struct error *error)
{
    return order_read_memory_for(0, bytes, length, graph, file, error);
}

bool order_read_file(const char *path, const struct graph *graph, struct order_file *file,
                     struct error *error)
{
    return order_read_file_for(0, path, graph, file, error);
}

bool order_read_graph(size_t workers, const struct graph *graph, struct order_file *file,
                      struct error *error)
{
    *file = (struct order_file){0};
    if (workers == WORKERS_OF_LOG)
        return FAIL(error, "no run can be read from this graph");
    file->order = COPY(size_t, graph->topological, graph->task_count);
    return true;
}

void order_file_free(struct order_file *file)
{
    logged_run_free(&file->run);
    free(file->order);
    text_free(&file->faults);
    text_free(&file->repair);
    text_free(&file->notices);
    *file = (struct order_file){0};
}

bool order_write_file(const char *path, const struct graph *graph, const size_t *order,
                      const char *comment, struct error *error)
{
    struct atomic_file file;
    if (!atomic_open(&file, path, error))
        return false;
    struct text line = {0};
    if (comment) {
        text_add_printable(&line, comment);
        fprintf(file.stream, "# %s\n", text_string(&line));
    }
    for (size_t step = 0; step < graph->task_count; step++) {
        text_clear(&line);
        dot_add_name(&line, graph_name(graph, order[step]));
        fprintf(file.stream, "%s\n", line.data);
    }
    text_free(&line);
    return atomic_commit(&file, error);
}
