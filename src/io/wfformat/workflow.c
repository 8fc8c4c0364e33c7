#include "io/wfformat/workflow.h"

#include "base/alloc.h"
#include "io/text/quantity.h"

#include <math.h>
#include <string.h>

const char *workflow_name(const json_t *value)
{
    static struct number_text digits;
    if (!json_is_number(value))
        return json_string_value(value);
    digits = number_exact(json_number_value(value));
    return digits.text;
}

struct excerpt workflow_task_name(const struct workflow *workflow, size_t task)
{
    return excerpt(string_set_at(&workflow->task_names, task));
}

static struct excerpt file_name(const struct workflow *workflow, size_t file)
{
    return excerpt(string_set_at(&workflow->file_names, file));
}

static bool is_list_or_nothing(const json_t *value)
{
    return !value || json_is_null(value) || json_is_array(value);
}

bool workflow_list(const struct workflow *workflow, size_t task, const char *key,
                   const json_t **list, struct error *error)
{
    *list = json_object_get(workflow->tasks[task].json, key);
    return is_list_or_nothing(*list) || FAIL(error, "task %s: `%s` is not a list: put it in [ ]",
                                             workflow_task_name(workflow, task).text, key);
}

/* Reads a time or a size under its newer or its older key, and notes which in `key`. `amount` is
 * NaN if there is none. */
static bool read_amount(const json_t *object, enum unit kind, const char **key, double *amount,
                        struct error *error)
{
    const char *newer = kind == UNIT_BYTES ? "sizeInBytes" : "runtimeInSeconds";
    const char *older = kind == UNIT_BYTES ? "size" : "runtime";
    const char *name = json_object_get(object, newer) ? newer : older;
    const json_t *value = json_object_get(object, name);
    *amount = NAN;
    if (!value || json_is_null(value))
        return true;
    *key = name;
    struct quantity quantity = {.value = json_number_value(value)};
    if (json_is_string(value) && !quantity_parse(json_string_value(value), kind, &quantity, error))
        return FAIL(error, "`%s` \"%s\" %s", name, excerpt(json_string_value(value)).text,
                    error->message);
    if (!json_is_string(value) && !json_is_number(value))
        return FAIL(error, "`%s` is not a finite number: write one", name);
    *amount = quantity.value + 0.0;
    return *amount >= 0 ||
           FAIL(error, "`%s` is negative, %s: write 0 or more", name, number_exact(*amount).text);
}

static bool read_time(struct workflow *workflow, size_t task, const json_t *object,
                      struct error *error)
{
    return read_amount(object, UNIT_SECONDS, &workflow->time_key, &workflow->tasks[task].time,
                       error) ||
           FAIL(error, "task %s: %s", workflow_task_name(workflow, task).text, error->message);
}

/* Sets `file` to the number of a file, new or not, and takes its size from `object`. */
static bool add_file(struct workflow *workflow, const char *name, const json_t *object,
                     size_t *file, struct error *error)
{
    const size_t known = workflow->file_names.count;
    *file = string_set_add(&workflow->file_names, name);
    if (*file == known) {
        RESERVE(workflow->files, workflow->file_capacity, known + 1);
        workflow->files[known] = (struct workflow_file){.size = NAN, .producer = NONE};
    }
    double size;
    double *before = &workflow->files[*file].size;
    if (!read_amount(object, UNIT_BYTES, &workflow->size_key, &size, error))
        return FAIL(error, "file %s: %s", file_name(workflow, *file).text, error->message);
    if (!isnan(size) && !isnan(*before) && size != *before)
        return FAIL(error, "file %s has two sizes, %s and %s: give different files different names",
                    file_name(workflow, *file).text, number_exact(*before).text,
                    number_exact(size).text);
    *before = isnan(size) ? *before : size;
    return true;
}

static bool use_file(struct workflow *workflow, size_t task, size_t file, bool output,
                     struct error *error)
{
    size_t *producer = &workflow->files[file].producer;
    workflow->files[file].used = true;
    if (!output) {
        APPEND(workflow->inputs, workflow->input_capacity, workflow->input_count, file);
        return true;
    }
    if (*producer != NONE && *producer != task)
        return FAIL(error,
                    "file %s has two producers, %s and %s: give each of them a file of its own",
                    file_name(workflow, file).text, workflow_task_name(workflow, *producer).text,
                    workflow_task_name(workflow, task).text);
    *producer = task;
    return true;
}

/* Before 1.5 each task describes its files itself. A `path` is part of a file's name. */
static bool read_own_files(struct workflow *workflow, size_t task, struct error *error)
{
    const json_t *list;
    if (!workflow_list(workflow, task, "files", &list, error))
        return false;
    struct text whole = {0};
    bool read = true;
    for (size_t i = 0; read && i < json_array_size(list); i++) {
        const json_t *entry = json_array_get(list, i);
        const char *name =
            workflow_name(json_object_get(entry, json_object_get(entry, "name") ? "name" : "id"));
        const char *path = json_string_value(json_object_get(entry, "path"));
        const char *link = json_string_value(json_object_get(entry, "link"));
        if (!name || !link || !(word_is(link, "input") || word_is(link, "output"))) {
            read = FAIL(
                error, "task %s: file %zu%s%s needs a `name`, and a `link` that is input or output",
                workflow_task_name(workflow, task).text, i + 1, name ? " called " : "",
                excerpt(name ? name : "").text);
            break;
        }
        text_clear(&whole);
        if (path && *path)
            text_printf(&whole, "%s%s", path, path[strlen(path) - 1] == '/' ? "" : "/");
        text_add(&whole, name);
        size_t file;
        read = add_file(workflow, whole.data, entry, &file, error) &&
               use_file(workflow, task, file, word_is(link, "output"), error);
    }
    text_free(&whole);
    return read;
}

/* From 1.5 on a task names files of the common list. */
static bool read_named_files(struct workflow *workflow, size_t task, bool output,
                             struct error *error)
{
    const char *key = output ? "outputFiles" : "inputFiles";
    const json_t *list;
    if (!workflow_list(workflow, task, key, &list, error))
        return false;
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *name = workflow_name(json_array_get(list, i));
        if (!name)
            return FAIL(error, "task %s: entry %zu of `%s` is not the id of a file",
                        workflow_task_name(workflow, task).text, i + 1, key);
        const size_t file = string_set_find(&workflow->file_names, name);
        if (file == NONE)
            return FAIL(error,
                        "task %s has the unknown file %s among its `%s`: add it to "
                        "workflow.specification.files, with its size",
                        workflow_task_name(workflow, task).text, excerpt(name).text, key);
        if (!use_file(workflow, task, file, output, error))
            return false;
    }
    return true;
}

static bool read_file_list(struct workflow *workflow, const json_t *list, struct error *error)
{
    if (!is_list_or_nothing(list))
        return FAIL(error, "workflow.specification.files is not a list: put it in [ ]");
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *entry = json_array_get(list, i);
        const char *name = workflow_name(json_object_get(entry, "id"));
        size_t file;
        if (!name)
            return FAIL(error, "entry %zu of workflow.specification.files has no `id`: give it one",
                        i + 1);
        if (!add_file(workflow, name, entry, &file, error))
            return false;
    }
    return true;
}

static bool read_execution(struct workflow *workflow, const json_t *list, struct text *notices,
                           struct error *error)
{
    if (!is_list_or_nothing(list))
        return FAIL(error, "workflow.execution.tasks is not a list: put it in [ ]");
    size_t strangers = 0;
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *entry = json_array_get(list, i);
        const char *name = workflow_name(json_object_get(entry, "id"));
        const size_t task = name ? string_set_find(&workflow->task_names, name) : NONE;
        if (task == NONE) {
            if (strangers++ == 0)
                text_printf(notices,
                            "skipped the runs of tasks that the specification lacks, such as entry "
                            "%zu of workflow.execution.tasks, %s\n",
                            i + 1, name ? excerpt(name).text : "which has no `id`");
            continue;
        }
        const double before = workflow->tasks[task].time;
        if (!read_time(workflow, task, entry, error))
            return false;
        if (!isnan(before) && before != workflow->tasks[task].time)
            return FAIL(error, "task %s has two runs with different times: keep one",
                        workflow_task_name(workflow, task).text);
    }
    return true;
}

static bool name_tasks(struct workflow *workflow, const json_t *list, const char *key,
                       struct error *error)
{
    string_set_free(&workflow->task_names);
    for (size_t task = 0; task < json_array_size(list); task++) {
        const json_t *json = json_array_get(list, task);
        const char *name = workflow_name(json_object_get(json, key));
        if (!name)
            return FAIL(error, "task %zu of the workflow has no `%s`: give it one", task + 1, key);
        const size_t number = string_set_add(&workflow->task_names, name);
        if (number != task)
            return FAIL(error, "tasks %zu and %zu have the same `%s`, %s: give each its own",
                        number + 1, task + 1, key, excerpt(name).text);
        workflow->tasks[task] = (struct workflow_task){.json = json, .time = NAN};
    }
    return true;
}

/* Whether the first parent that any task names is among the tasks, or there is none. */
static bool knows_first_parent(const struct workflow *workflow)
{
    for (size_t task = 0; task < workflow->task_names.count; task++) {
        const char *name = workflow_name(
            json_array_get(json_object_get(workflow->tasks[task].json, "parents"), 0));
        if (name)
            return string_set_find(&workflow->task_names, name) != NONE;
    }
    return true;
}

/* Some writers of 1.3 and 1.4 already tell tasks apart by their ids, as 1.5 does. */
static bool choose_names(struct workflow *workflow, const json_t *list, bool specified,
                         struct error *error)
{
    workflow->tasks = NEW(struct workflow_task, json_array_size(list) + 1);
    if (!specified && !(name_tasks(workflow, list, "name", NULL) && knows_first_parent(workflow)) &&
        name_tasks(workflow, list, "id", NULL) && knows_first_parent(workflow))
        return true;
    return name_tasks(workflow, list, specified ? "id" : "name", error);
}

static bool refuse_other_json(const json_t *document, struct error *error)
{
    if (json_is_array(document) || json_is_array(json_object_get(document, "order")))
        return FAIL(error, "this JSON is no workflow: it has no \"workflow\", as WfFormat does; if "
                           "it is an order, give it with --order, beside its graph");
    if (!json_object_get(document, "workflow"))
        return FAIL(error, "this JSON is no workflow: it has no \"workflow\"; cutwalk reads "
                           "WfFormat 1.0 to 1.5, and DOT");
    return FAIL(error, "this JSON is no workflow in WfFormat: it needs a list of tasks in "
                       "workflow.specification.tasks, workflow.tasks or workflow.jobs");
}

bool workflow_read(const json_t *document, struct workflow *workflow, struct text *notices,
                   struct error *error)
{
    const json_t *body = json_object_get(document, "workflow");
    const json_t *specification = json_object_get(body, "specification");
    const json_t *list = json_object_get(specification ? specification : body, "tasks");
    if (!list)
        list = json_object_get(body, "jobs");
    if (!json_is_array(list))
        return refuse_other_json(document, error);
    if (json_array_size(list) == 0)
        return FAIL(error, "the workflow is empty: its list of tasks needs at least one");
    if (!choose_names(workflow, list, specification != NULL, error) ||
        !read_file_list(workflow, json_object_get(specification, "files"), error))
        return false;
    for (size_t task = 0; task < json_array_size(list); task++) {
        if (!read_own_files(workflow, task, error) ||
            !read_named_files(workflow, task, false, error) ||
            !read_named_files(workflow, task, true, error) ||
            !read_time(workflow, task, workflow->tasks[task].json, error))
            return false;
        workflow->tasks[task + 1].first_input = workflow->input_count;
    }
    return read_execution(workflow, json_object_get(json_object_get(body, "execution"), "tasks"),
                          notices, error);
}

void workflow_free(struct workflow *workflow)
{
    string_set_free(&workflow->task_names);
    string_set_free(&workflow->file_names);
    free(workflow->tasks);
    free(workflow->files);
    free(workflow->inputs);
}
