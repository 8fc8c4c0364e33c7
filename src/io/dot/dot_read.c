#include "io/dot/dot_read.h"

#include "io/dot/dot_label.h"
#include "io/dot/dot_parse.h"
#include "io/dot/dot_precheck.h"
#include "io/dot/dot_weights.h"
#include "io/file/child.h"
#include "io/file/encoding.h"

#include <string.h>

/* What the child sends back. */
enum part {
    PART_BUILDER, /* its pointers mean nothing to the parent */
    PART_TASKS,
    PART_EDGES,
    PART_STRINGS,
    PART_SUMMARY,
    PART_NOTICES,
    PART_UNDIRECTED,
    PART_COUNT,
};

struct job {
    const char *bytes;
    size_t length;
    const struct load_options *options;
};

static void report_parsing(double fraction)
{
    child_progress(0.1 + 0.8 * fraction);
}

static bool screen_bytes(const struct job *job, struct screened *screened, struct text *notices,
                         struct error *error)
{
    static const char *const basic[] = {"style", "key", "shape", "label", "xlabel", "task_label"};
    const char *wanted[COUNT_OF(basic) + MOST_WEIGHT_NAMES + 1] = {0};
    memcpy(wanted, basic, sizeof basic);
    dot_weight_names(job->options, wanted + COUNT_OF(basic));
    struct text text = {0};
    const bool sound = encoding_normalise(job->bytes, job->length, &text, notices, error) &&
                       dot_screen(text.data, wanted, screened, notices, error);
    text_free(&text);
    if (!sound || screened->directed || job->options->direction != DIRECTION_UNSET)
        return sound;
    child_send(PART_UNDIRECTED, "", 0);
    return FAIL(error, "the graph is undirected: give --direction forward if a -- b means that a "
                       "runs first, or --direction reverse if b does");
}

static void send_builder(const struct builder *builder)
{
    child_send(PART_BUILDER, builder, sizeof *builder);
    child_send(PART_TASKS, builder->tasks, builder->task_count * sizeof *builder->tasks);
    child_send(PART_EDGES, builder->edges, builder->edge_count * sizeof *builder->edges);
    child_send(PART_STRINGS, builder->strings.data, builder->strings.length);
}

static void read_in_child(const void *context)
{
    const struct job *job = context;
    struct screened screened = {0};
    struct drawing drawing;
    struct builder builder = {0};
    struct loaded_graph said = {0};
    struct error error;
    if (!screen_bytes(job, &screened, &said.notices, &error) ||
        !dot_parse(&screened.dot, report_parsing, &drawing, &said.notices, &error))
        child_fail(&error);
    text_free(&screened.dot);
    dot_add_tasks(&drawing, &builder);
    if (!dot_add_weights(&drawing, job->options, &screened.other_numbers, &builder, &said, &error))
        child_fail(&error);
    child_progress(0.95);
    send_builder(&builder);
    child_send(PART_SUMMARY, said.summary.data, said.summary.length);
    child_send(PART_NOTICES, said.notices.data, said.notices.length);
}

static struct text take(struct text *part)
{
    const struct text taken = *part;
    *part = (struct text){0};
    return taken;
}

static struct graph *assemble(struct text *parts, struct error *error)
{
    struct builder builder;
    memcpy(&builder, parts[PART_BUILDER].data, sizeof builder);
    builder.tasks = (void *)take(&parts[PART_TASKS]).data;
    builder.edges = (void *)take(&parts[PART_EDGES]).data;
    builder.strings = take(&parts[PART_STRINGS]);
    builder.task_capacity = builder.task_count;
    builder.edge_capacity = builder.edge_count;
    return builder_finish(&builder, error);
}

bool dot_read_memory(const char *bytes, size_t length, const struct load_options *options,
                     struct loaded_graph *loaded, struct error *error)
{
    const struct job job = {bytes, length, options};
    struct text parts[PART_COUNT] = {{0}};
    const size_t memory_per_byte = 24;
    alloc_expect(length * memory_per_byte);
    *loaded = (struct loaded_graph){0};
    if (child_run(read_in_child, &job, options->watcher, parts, error))
        loaded->graph = assemble(parts, error);
    if (loaded->graph) {
        loaded->summary = take(&parts[PART_SUMMARY]);
        loaded->notices = take(&parts[PART_NOTICES]);
    }
    loaded->needs_direction = parts[PART_UNDIRECTED].data != NULL;
    for (size_t part = 0; part < PART_COUNT; part++)
        text_free(&parts[part]);
    return loaded->graph != NULL;
}

bool dot_read_file(const char *path, const struct load_options *options,
                   struct loaded_graph *loaded, struct error *error)
{
    struct text bytes = {0};
    *loaded = (struct loaded_graph){0};
    const bool read = input_read(path, options->watcher, &bytes, error) &&
                      dot_read_memory(bytes.data, bytes.length, options, loaded, error);
    text_free(&bytes);
    return read || input_blame(path, error);
}

void loaded_graph_free(struct loaded_graph *loaded)
{
    graph_free(loaded->graph);
    text_free(&loaded->summary);
    text_free(&loaded->notices);
    *loaded = (struct loaded_graph){0};
}
