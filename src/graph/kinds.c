#include "graph/kinds.h"

#include "base/words.h"
#include "graph/name_parts.h"
#include "graph/short_names.h"

#include <string.h>

#define MANY_PATHS 24  /* with more kinds than this, a path gives way to its operator */
#define MANY_KINDS 100 /* and with more than this, any name to its last word */
#define FEW_TASKS 24

/* The last part of a path; of that, the last word if it is written like an operator of ONNX. */
static const char *operator_of(const char *stem)
{
    const char *slash = strrchr(stem, '/');
    if (!slash)
        return stem;
    const char *word = strrchr(slash, '_');
    return word && word[1] >= 'A' && word[1] <= 'Z' ? word + 1 : slash + 1;
}

static const char *last_word_of(const char *stem)
{
    const char *word = stem;
    for (const char *at = stem; *at; at++)
        if (strchr("/.:_- ", *at) && is_letter(at[1]))
            word = at + 1;
    return word;
}

/* Cuts the stems to their ends, if that leaves at most half as many, or with `apart` as many. */
static void merge_stems(struct string_set *stems, const char *(*end_of)(const char *stem),
                        bool apart, uint32_t *of_task, size_t task_count)
{
    struct string_set merged = {0};
    uint32_t *new_number = NEW(uint32_t, stems->count);
    for (size_t i = 0; i < stems->count; i++)
        new_number[i] = (uint32_t)string_set_add(&merged, end_of(string_set_at(stems, i)));
    const bool taken = apart ? merged.count == stems->count : 2 * merged.count <= stems->count;
    for (size_t task = 0; taken && task < task_count; task++)
        of_task[task] = new_number[of_task[task]];
    string_set_free(taken ? stems : &merged);
    if (taken)
        *stems = merged;
    free(new_number);
}

/* Nextflow calls a task WORKFLOW.PROCESS (tag), or with colons. */
static const char *process_of(const char *stem)
{
    const char *process = stem;
    for (const char *at = stem; *at; at++)
        if (strchr(".:", *at) && at[1] >= 'A' && at[1] <= 'Z')
            process = at + 1;
    return process;
}

/* Returns whether some name has a tag that was left out. */
static bool find_stems(const struct graph *graph, bool without_tags, struct string_set *stems,
                       uint32_t *of_task)
{
    struct text head = {0};
    struct text stem = {0};
    bool tagged = false;
    string_set_free(stems);
    string_set_add(stems, "task");
    for (size_t task = 0; task < graph->task_count; task++) {
        const char *label = graph_long_label(graph, task);
        if (graph_kind(graph, task))
            continue;
        text_set_bytes(&head, label, without_tags ? name_head_length(label) : strlen(label));
        tagged |= label[head.length] != '\0';
        name_stem(text_string(&head), 0, &stem);
        of_task[task] = stem.length > 0 ? (uint32_t)string_set_add(stems, stem.data) : 0;
    }
    text_free(&head);
    text_free(&stem);
    return tagged;
}

/* Whether a task is like the one that opens a file for its chunks: it needs nothing, has no index,
 * and is read only by several others of its stem. */
static bool is_opener(const struct graph *graph, const uint32_t *stem_of, size_t task)
{
    if (graph_kind(graph, task) || lists_count(graph->predecessors, task) > 0 ||
        lists_count(graph->successors, task) < 2)
        return false;
    FOR_EACH (reader, graph->successors, task)
        if (stem_of[reader] != stem_of[task] || graph_kind(graph, reader))
            return false;
    FOR_EACH_PART (part, graph_long_label(graph, task))
        if (name_part_is_number(part))
            return false;
    return true;
}

static void part_openers(const struct graph *graph, struct string_set *stems, uint32_t *stem_of)
{
    struct text name = {0};
    for (size_t task = 0; task < graph->task_count; task++) {
        if (!is_opener(graph, stem_of, task))
            continue;
        text_clear(&name);
        text_printf(&name, "open %s", string_set_at(stems, stem_of[task]));
        stem_of[task] = (uint32_t)string_set_add(stems, name.data);
    }
    text_free(&name);
}

static void name_task_kinds(const struct graph *graph, struct kinds *kinds)
{
    struct string_set stems = {0};
    const bool tagged = find_stems(graph, true, &stems, kinds->of_task);
    /* Where all names are alike but for their tags, the tags are the kinds. */
    if (tagged && stems.count <= 2)
        find_stems(graph, false, &stems, kinds->of_task);
    else if (tagged)
        merge_stems(&stems, process_of, true, kinds->of_task, graph->task_count);
    if (stems.count > MANY_PATHS)
        merge_stems(&stems, operator_of, false, kinds->of_task, graph->task_count);
    if (stems.count > MANY_KINDS)
        merge_stems(&stems, last_word_of, false, kinds->of_task, graph->task_count);
    part_openers(graph, &stems, kinds->of_task);
    size_t *kind_of_stem = alloc_indices(stems.count, NONE);
    for (size_t task = 0; task < graph->task_count; task++) {
        const char *given = graph_kind(graph, task);
        size_t *kind = &kind_of_stem[kinds->of_task[task]];
        if (!given && *kind == NONE)
            *kind = string_set_add(&kinds->names, string_set_at(&stems, kinds->of_task[task]));
        kinds->of_task[task] = (uint32_t)(given ? string_set_add(&kinds->names, given) : *kind);
    }
    free(kind_of_stem);
    string_set_free(&stems);
}

/* Returns whether the file gives some node a kind. */
static bool name_node_kinds(const struct graph *graph, struct kinds *kinds)
{
    bool any_given = false;
    for (size_t node = 0; node < graph->node_count; node++) {
        const struct data_node *data = &graph->nodes[node];
        const bool given = data->origin.kind_at != NONE;
        any_given |= given;
        kinds->of_node[node] =
            given || data->producer == NONE
                ? (uint32_t)string_set_add(&kinds->names,
                                           given ? graph->strings + data->origin.kind_at : "input")
                : kinds->of_task[data->producer];
    }
    return any_given;
}

/* Whether a name is like load_3, which a program wrote, and not like a3 or load3. */
static bool looks_generated(const char *name)
{
    FOR_EACH_PART (part, name)
        if (part.sort != NAME_WORD && part.sort != NAME_MARK)
            return part.sort != NAME_NUMBERED;
    return false;
}

static bool are_telling(const struct graph *graph, const struct kinds *kinds, bool given)
{
    size_t repeated = 0;
    size_t in_repeated = 0;
    size_t generated = 0;
    for (size_t kind = 0; kind < kinds->count; kind++) {
        if (kinds->task_count[kind] > 1 && strlen(kind_name(kinds, kind)) > 1) {
            repeated++;
            in_repeated += kinds->task_count[kind];
        }
    }
    for (size_t task = 0; task < graph->task_count; task++) {
        given |= graph_kind(graph, task) != NULL;
        generated += task < FEW_TASKS && looks_generated(graph_long_label(graph, task));
    }
    if (given)
        return kinds->count > 1;
    return repeated > 1 && 2 * in_repeated >= graph->task_count &&
           (graph->task_count > FEW_TASKS || generated >= FEW_TASKS / 3);
}

struct kinds kinds_find(const struct graph *graph)
{
    struct kinds kinds = {.of_task = NEW(uint32_t, graph->task_count),
                          .of_node = NEW(uint32_t, graph->node_count)};
    name_task_kinds(graph, &kinds);
    const bool given = name_node_kinds(graph, &kinds);
    kinds.count = kinds.names.count;
    kinds.task_count = NEW(size_t, kinds.count);
    for (size_t task = 0; task < graph->task_count; task++)
        kinds.task_count[kinds.of_task[task]]++;
    const char **names = NEW(const char *, kinds.count);
    for (size_t kind = 0; kind < kinds.count; kind++)
        names[kind] = kind_name(&kinds, kind);
    names_shorten(names, kinds.count, &kinds.short_names);
    free((void *)names);
    kinds.telling = are_telling(graph, &kinds, given);
    return kinds;
}

void kinds_free(struct kinds *kinds)
{
    string_set_free(&kinds->names);
    string_set_free(&kinds->short_names);
    free(kinds->of_task);
    free(kinds->of_node);
    free(kinds->task_count);
    *kinds = (struct kinds){0};
}

const char *kind_name(const struct kinds *kinds, size_t kind)
{
    return kind == NONE ? "the end" : string_set_at(&kinds->names, kind);
}

const char *kind_label(const struct kinds *kinds, size_t kind)
{
    return kind != NONE && kinds->short_names.count > 0 ? string_set_at(&kinds->short_names, kind)
                                                        : kind_name(kinds, kind);
}

void kinds_list(struct text *text, const struct kinds *kinds, const size_t *list, size_t count,
                size_t most_named)
{
    const size_t named = count > most_named ? most_named - 1 : count;
    for (size_t i = 0; i < named; i++) {
        const char *gap = i + 1 == count ? " and " : ", ";
        text_printf(text, "%s%s", i == 0 ? "" : gap, kind_label(kinds, list[i]));
    }
    if (named < count)
        text_printf(text, " and %zu other kinds", count - named);
}
