#include "io/wfformat/wfformat_read.h"

#include "io/file/child.h"
#include "io/file/encoding.h"
#include "io/text/json_parse.h"
#include "io/wfformat/workflow.h"

#include <math.h>
#include <string.h>

/* Any JSON counts, so that one which is no workflow is told so. No DOT file starts with a bracket.
 * The bytes that are skipped are spaces, and those of byte-order marks and of wide characters. */
static bool is_json(const char *bytes, size_t length)
{
    size_t at = 0;
    while (at < length && (bytes[at] == '\0' || strchr(" \t\r\n\xEF\xBB\xBF\xFE\xFF", bytes[at])))
        at++;
    return at < length && (bytes[at] == '{' || bytes[at] == '[');
}

/* Sets `kind` to a task's category, or to its name without the serial number, as in blast_ID0042.
 * It stays empty if that would only repeat the task's own name. */
static void find_kind(const json_t *task, const char *own_name, struct text *kind)
{
    const char *category = json_string_value(json_object_get(task, "category"));
    const char *name = json_string_value(json_object_get(task, "name"));
    text_clear(kind);
    if (category || !name) {
        text_add(kind, category ? category : "");
        return;
    }
    const char *serial = strrchr(name, '_');
    const char *digits = serial ? serial + (starts_with(serial, "_ID") ? 3 : 1) : "";
    if (*digits && !digits[strspn(digits, "0123456789")] && strcmp(name, own_name) == 0)
        text_add_bytes(kind, name, (size_t)(serial - name));
    else if (strcmp(name, own_name) != 0)
        text_add(kind, name);
}

static void add_tasks(const struct workflow *workflow, struct graph_draft *draft)
{
    struct text kind = {0};
    size_t missing = 0;
    for (size_t task = 0; task < workflow->task_names.count; task++) {
        const char *name = string_set_at(&workflow->task_names, task);
        const double time = workflow->time_key ? workflow->tasks[task].time : 1;
        missing += isnan(time) != 0;
        builder_add_task(&draft->builder, name, NULL, isnan(time) ? 0 : time, 0);
        find_kind(workflow->tasks[task].json, name, &kind);
        builder_detail_task(&draft->builder, task, 0, kind.data, NULL);
    }
    if (missing > 0)
        text_printf(&draft->notices, "%zu task%s no `%s`: taken as 0\n", missing,
                    missing == 1 ? " has" : "s have", workflow->time_key);
    text_free(&kind);
}

static void add_files(const struct workflow *workflow, struct graph_draft *draft)
{
    size_t *node_of = NEW(size_t, workflow->file_names.count);
    size_t missing = 0;
    size_t unused = NONE;
    for (size_t file = 0; file < workflow->file_names.count; file++) {
        const double size = workflow->size_key ? workflow->files[file].size : 1;
        if (!workflow->files[file].used) {
            unused = min_size(unused, file);
            continue;
        }
        missing += isnan(size) != 0;
        node_of[file] = builder_add_node(
            &draft->builder, (struct node_facts){.name = string_set_at(&workflow->file_names, file),
                                                 .size = isnan(size) ? 0 : size,
                                                 .producer = workflow->files[file].producer});
    }
    for (size_t task = 0; task < workflow->task_names.count; task++)
        for (size_t i = workflow->tasks[task].first_input;
             i < workflow->tasks[task + 1].first_input; i++)
            builder_add_reading(&draft->builder, node_of[workflow->inputs[i]], task);
    free(node_of);
    const size_t skipped = workflow->file_names.count - draft->builder.node_count;
    if (skipped > 0)
        text_printf(&draft->notices, "skipped %zu file%s with neither producer nor reader: %s%s\n",
                    skipped, plural(skipped),
                    excerpt(string_set_at(&workflow->file_names, unused)).text,
                    skipped > 1 ? ", ..." : "");
    if (missing > 0)
        text_printf(&draft->notices, "%zu file%s no `%s`: taken as 0\n", missing,
                    missing == 1 ? " has" : "s have", workflow->size_key);
}

/* For each task, the tasks that list it among their children. */
static struct lists find_claimed_parents(const struct workflow *workflow, struct text *notices)
{
    const size_t tasks = workflow->task_names.count;
    size_t count = 0;
    for (size_t task = 0; task < tasks; task++)
        count += json_array_size(json_object_get(workflow->tasks[task].json, "children"));
    size_t *child = NEW(size_t, count);
    size_t *parent = NEW(size_t, count);
    bool told = false;
    for (size_t task = 0, at = 0; task < tasks; task++) {
        const json_t *children = json_object_get(workflow->tasks[task].json, "children");
        for (size_t i = 0; i < json_array_size(children); i++, at++) {
            const char *name = workflow_name(json_array_get(children, i));
            parent[at] = task;
            child[at] = name ? string_set_find(&workflow->task_names, name) : NONE;
            if (child[at] == NONE && !told)
                text_printf(
                    notices, "skipped `children` that are no tasks, such as %s of task %s\n",
                    excerpt(name ? name : "one").text, workflow_task_name(workflow, task).text);
            told |= child[at] == NONE;
        }
    }
    const struct lists claimed = lists_group(tasks, child, parent, count);
    free(child);
    free(parent);
    return claimed;
}

/* `waited_for` holds, for each task, the last task that was found to wait for it. */
static void add_dependency(struct builder *builder, size_t *waited_for, size_t parent, size_t task)
{
    if (waited_for[parent] != task)
        builder_add_control_edge(builder, parent, task);
    waited_for[parent] = task;
}

static bool add_parents(const struct workflow *workflow, size_t task, size_t *waited_for,
                        struct builder *builder, struct error *error)
{
    for (size_t i = workflow->tasks[task].first_input; i < workflow->tasks[task + 1].first_input;
         i++) {
        const size_t producer = workflow->files[workflow->inputs[i]].producer;
        if (producer != NONE)
            waited_for[producer] = task;
    }
    const json_t *parents;
    if (!workflow_list(workflow, task, "parents", &parents, error))
        return false;
    for (size_t i = 0; i < json_array_size(parents); i++) {
        const char *name = workflow_name(json_array_get(parents, i));
        if (!name)
            return FAIL(error, "task %s: entry %zu of `parents` is not the name of a task",
                        workflow_task_name(workflow, task).text, i + 1);
        const size_t parent = string_set_find(&workflow->task_names, name);
        if (parent == NONE)
            return FAIL(
                error,
                "task %s has the unknown parent %s: add that task, or remove it from `parents`",
                workflow_task_name(workflow, task).text, excerpt(name).text);
        add_dependency(builder, waited_for, parent, task);
    }
    return true;
}

/* Adds the dependencies that no file brings. `children` is often missing, so it counts only for a
 * task that has no `parents`. */
static bool add_dependencies(const struct workflow *workflow, struct graph_draft *draft,
                             struct error *error)
{
    struct lists claimed = find_claimed_parents(workflow, &draft->notices);
    size_t *waited_for = alloc_indices(workflow->task_names.count, NONE);
    bool read = true;
    bool told = false;
    for (size_t task = 0; read && task < workflow->task_names.count; task++) {
        read = add_parents(workflow, task, waited_for, &draft->builder, error);
        FOR_EACH (parent, claimed, task) {
            if (!json_is_array(json_object_get(workflow->tasks[task].json, "parents"))) {
                add_dependency(&draft->builder, waited_for, parent, task);
            } else if (waited_for[parent] != task && !told) {
                text_printf(&draft->notices,
                            "`children` and `parents` disagree, and `parents` holds: %s does not "
                            "wait for %s\n",
                            workflow_task_name(workflow, task).text,
                            workflow_task_name(workflow, parent).text);
                told = true;
            }
        }
    }
    lists_free(&claimed);
    free(waited_for);
    const size_t edges = draft->builder.edge_count + draft->builder.reading_count;
    return read &&
           (edges <= MOST_EDGES ||
            FAIL(error,
                 "the workflow has %zu parents and inputs, and the limit is 5,000,000: split it",
                 edges));
}

static void describe(const json_t *document, const struct workflow *workflow,
                     const struct load_options *options, struct graph_draft *draft)
{
    const char *version = workflow_name(json_object_get(document, "schemaVersion"));
    const struct builder *builder = &draft->builder;
    struct text *summary = &draft->summary;
    text_printf(summary, "WfFormat%s%s, %zu task%s, %zu file%s as storage; ", version ? " " : "",
                excerpt(version ? version : "").text, builder->task_count,
                plural(builder->task_count), builder->node_count, plural(builder->node_count));
    if (workflow->time_key)
        text_printf(summary, "time from `%s`, ", workflow->time_key);
    else
        text_add(summary, "no times (each is 1), ");
    if (workflow->size_key)
        text_printf(summary, "sizes from `%s`", workflow->size_key);
    else
        text_add(summary, "no sizes (each is 1)");
    text_add(&draft->notices,
             "memory here is storage for files: what tasks hold in RAM is not counted\n");
    if (options->time_attribute || options->size_attribute ||
        options->direction == DIRECTION_REVERSE)
        text_add(&draft->notices,
                 "--time-attr, --size-attr and --direction have no effect on WfFormat\n");
}

static bool add_workflow(const struct workflow *workflow, struct graph_draft *draft,
                         struct error *error)
{
    draft->builder.free_rule = FREE_AT_END;
    draft->builder.time_unit = workflow->time_key ? UNIT_SECONDS : UNIT_NONE;
    draft->builder.size_unit = workflow->size_key ? UNIT_BYTES : UNIT_NONE;
    add_tasks(workflow, draft);
    add_files(workflow, draft);
    return add_dependencies(workflow, draft, error);
}

static bool read_wfformat(const char *bytes, size_t length, const struct load_options *options,
                          struct graph_draft *draft, struct error *error)
{
    struct text text = {0};
    struct workflow workflow = {0};
    json_t *document = encoding_normalise(bytes, length, &text, &draft->notices, error)
                           ? json_parse(text.data, error)
                           : NULL;
    text_free(&text);
    child_progress(0.7);
    const bool read = document && workflow_read(document, &workflow, &draft->notices, error) &&
                      add_workflow(&workflow, draft, error);
    if (read)
        describe(document, &workflow, options, draft);
    workflow_free(&workflow);
    json_decref(document);
    return read;
}

const struct graph_format format_wfformat = {.recognises = is_json, .read = read_wfformat};
