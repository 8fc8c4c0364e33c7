#include "io/order/order_faults.h"

#include "io/dot/dot_token.h"
#include "io/file/encoding.h"
#include "io/text/normal_form.h"
#include "schedule/repair.h"

enum {
    MOST_LISTED = 1000,          /* faults of one kind */
    MOST_COMPARISONS = 10000000, /* in search of what mistyped names meant */
};

struct audit {
    const struct graph *graph;
    const struct order_names *names;
    struct order_file *file;
    size_t *list; /* of an entry: its task, the one it was meant to be, or NONE */
    bool *listed; /* of a task */
    struct fault_list faults;
    size_t comparisons;
    size_t corrected;
    size_t unknown;
    struct string_set forms; /* names, decomposed; filled when first needed */
    size_t *task_of_form;
};

bool fault_begin(struct fault_list *list, size_t line, size_t entry)
{
    list->file->fault_count++;
    if (++list->found > MOST_LISTED)
        return false;
    if (line > 0)
        text_printf(&list->file->faults, "line %zu: ", line);
    else if (entry != NONE)
        text_printf(&list->file->faults, "entry %zu: ", entry + 1);
    return true;
}

void fault_end_kind(struct fault_list *list, const char *kind)
{
    if (list->found > MOST_LISTED)
        text_printf(&list->file->faults, "and %zu more %s\n", list->found - MOST_LISTED, kind);
    list->found = 0;
}

static bool begin_fault(struct audit *audit, size_t entry)
{
    const struct order_names *names = audit->names;
    if (entry == NONE || names->sheet.of_graph)
        return fault_begin(&audit->faults, 0, NONE);
    const size_t row = names->entries[entry].row;
    const size_t place = row > 0 ? row - 1 : NONE;
    return fault_begin(&audit->faults, names->entries[entry].line,
                       names->sheet.row_count > 0 ? place : entry);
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

struct excerpt fault_name(const struct graph *graph, size_t task)
{
    return quoted(graph_name(graph, task));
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
    size_t numbers = 0;
    for (size_t entry = 0; entry < audit->names->count; entry++) {
        if (audit->list[entry] != NONE)
            continue;
        const char *typed = string_set_at(&audit->names->known, audit->names->entries[entry].name);
        numbers += is_digit(*typed);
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
            text_printf(faults, "; did you mean %s?", fault_name(audit->graph, meant).text);
        if (twin != NONE)
            text_add(faults, " They differ only in Unicode normal form (NFC or NFD): one of them "
                             "has its accents as separate characters.");
        text_add(faults, "\n");
    }
    fault_end_kind(&audit->faults, "unknown tasks");
    if (audit->names->sheet.row_count == 0 && numbers >= max_size(audit->graph->task_count, 2) &&
        audit->names->count >= 2 * audit->graph->task_count)
        text_add(&audit->file->notices, "if this is a table, its heading is missing: add a first "
                                        "line such as task,start\n");
}

static void list_misplaced(struct audit *audit)
{
    const struct graph *graph = audit->graph;
    const size_t count = audit->names->count;
    struct text *faults = &audit->file->faults;
    size_t *place = repair_places(graph, audit->list, count);
    for (size_t entry = 0; entry < count; entry++) {
        const size_t task = audit->list[entry];
        if (task != NONE && place[task] != entry && begin_fault(audit, entry))
            text_printf(faults, "task %s is repeated\n", fault_name(audit->graph, task).text);
    }
    fault_end_kind(&audit->faults, "repeats");
    for (size_t task = 0; task < graph->task_count; task++)
        if (place[task] == NONE && begin_fault(audit, NONE))
            text_printf(faults, "task %s is missing\n", fault_name(audit->graph, task).text);
    fault_end_kind(&audit->faults, "missing tasks");
    for (size_t entry = 0; entry < count; entry++) {
        const size_t task = audit->list[entry];
        if (task == NONE || place[task] != entry)
            continue;
        FOR_EACH (needed, graph->predecessors, task)
            if (place[needed] != NONE && place[needed] > entry && begin_fault(audit, entry))
                text_printf(faults, "%s comes before %s, which breaks the dependency %s -> %s\n",
                            fault_name(graph, task).text, fault_name(graph, needed).text,
                            fault_name(graph, needed).text, fault_name(graph, task).text);
    }
    fault_end_kind(&audit->faults, "broken dependencies");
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
                    plural(changes[i].count), left > 1 ? ", " : "");
        text_add(text, left == 1 ? " and " : "");
    }
}

/* An order may spell a task in two more ways: by its label, long or as short as `schedule` prints
 * it, and garbled, if it was written by a program that took the graph's UTF-8 for Latin-1. A label
 * that is also an item's name stands for its task, unless the order lists that by name. */
static void find_other_spellings(struct order_names *names)
{
    const struct graph *graph = names->graph;
    bool *by_name = NEW(bool, graph->task_count);
    for (size_t entry = 0; entry < names->count; entry++)
        if (names->entries[entry].name < graph->task_count)
            by_name[names->entries[entry].name] = true;
    struct text mended = {0};
    size_t garbled = 0;
    for (struct order_entry *entry = names->entries; entry < names->entries + names->count;
         entry++) {
        if (entry->name < graph->task_count)
            continue;
        const char *typed = string_set_at(&names->known, entry->name);
        size_t task = string_set_find(&graph->short_tasks, typed);
        if (task == NONE)
            task = order_names_labelled(names, typed);
        if (task != NONE && entry->name < names->graph_names && by_name[task])
            continue;
        if (task == NONE && entry->name >= names->graph_names) {
            encoding_undo_latin1(typed, &mended);
            task = string_set_find(&names->known, mended.data);
            garbled += task < graph->task_count;
        }
        entry->name = task < graph->task_count ? task : entry->name;
    }
    if (garbled > 0)
        text_printf(names->notices,
                    "mended %zu name%s in the order whose UTF-8 had been read as Latin-1\n",
                    garbled, plural(garbled));
    text_free(&mended);
    free(by_name);
}

/* An order that lists items too, as one made for a graph without data nodes may, is still clear. */
static void drop_items(struct order_names *names)
{
    const struct graph *graph = names->graph;
    size_t kept = 0;
    for (size_t entry = 0; entry < names->count; entry++)
        if (names->entries[entry].name < graph->task_count ||
            names->entries[entry].name >= names->graph_names)
            names->entries[kept++] = names->entries[entry];
    if (kept < names->count)
        text_printf(names->notices,
                    "skipped %zu name%s of items in the order: only tasks are ordered\n",
                    names->count - kept, plural(names->count - kept));
    names->count = kept;
}

void order_names_resolve(struct order_names *names)
{
    find_other_spellings(names);
    drop_items(names);
}

void order_names_audit(const struct order_names *names, struct order_file *file)
{
    struct audit *audit = &(struct audit){
        .graph = names->graph, .names = names, .file = file, .faults = {.file = file}};
    const size_t count = audit->names->count;
    audit->list = alloc_indices(count, NONE);
    audit->listed = NEW(bool, audit->graph->task_count);
    for (size_t entry = 0; entry < count; entry++) {
        const size_t name = audit->names->entries[entry].name;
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
