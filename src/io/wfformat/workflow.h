/* A workflow in one form, whichever version of WfFormat it came in. The versions are told apart by
 * their structure, since `schemaVersion` is not always right:
 *
 *             tasks                    known by  files                       seconds
 *   1.0-1.2   workflow.jobs            name      files[]: link, name, size   runtime
 *   1.3       workflow.tasks           name      the same                    runtime
 *   1.4       workflow.tasks           name      also path; sizeInBytes      runtimeInSeconds
 *   1.5       .specification.tasks     id        inputFiles, outputFiles,    the same, in
 *                                                and .specification.files    .execution.tasks
 */
#ifndef CUTWALK_IO_WFFORMAT_WORKFLOW_H
#define CUTWALK_IO_WFFORMAT_WORKFLOW_H

#include "base/string_set.h"
#include "base/words.h"

#include <jansson.h>

struct workflow_task {
    const json_t *json; /* with its `parents` and `children` */
    double time;        /* NaN if it has none */
    size_t first_input; /* its inputs run from here to the next task's first */
};

struct workflow_file {
    double size;     /* NaN if it has none */
    size_t producer; /* or NONE */
    bool used;
};

struct workflow {
    struct string_set task_names;
    struct workflow_task *tasks; /* one more than there are, for its first_input */
    struct string_set file_names;
    struct workflow_file *files;
    size_t file_capacity;
    size_t *inputs;
    size_t input_count;
    size_t input_capacity;
    const char *time_key; /* NULL if no task has a time */
    const char *size_key;
};

/* The workflow points into the document. Release it also after a failure. */
bool workflow_read(const json_t *document, struct workflow *workflow, struct text *notices,
                   struct error *error);
void workflow_free(struct workflow *workflow);

/* The name of a task, for a message. */
struct excerpt workflow_task_name(const struct workflow *workflow, size_t task);
/* Sets `list` to a task's member of that name, which may be missing or null, or fails if that is
 * no list. */
bool workflow_list(const struct workflow *workflow, size_t task, const char *key,
                   const json_t **list, struct error *error);
/* A string, or the digits of a number, which last until the next call; NULL for anything else. */
const char *workflow_name(const json_t *value);

#endif
