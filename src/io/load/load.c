#include "io/load/load.h"

#include "io/file/child.h"
#include "io/load/formats.h"

#include <string.h>

/* What the child sends back. */
enum part {
    PART_DRAFT, /* its pointers mean nothing to the parent */
    PART_TASKS,
    PART_EDGES,
    PART_STRINGS,
    PART_SUMMARY,
    PART_NOTICES,
    PART_COUNT,
};

struct source {
    const char *bytes;
    size_t length;
    const struct load_options *options;
};

static void read_in_child(const void *context)
{
    const struct source *source = context;
    const struct graph_format *format = graph_format_of(source->bytes, source->length);
    struct graph_draft draft = {0};
    struct error error;
    const bool read = format->read(source->bytes, source->length, source->options, &draft, &error);
    child_send(PART_DRAFT, &draft, sizeof draft);
    if (!read)
        child_fail(&error);
    child_progress(0.95);
    const struct builder *builder = &draft.builder;
    child_send(PART_TASKS, builder->tasks, builder->task_count * sizeof *builder->tasks);
    child_send(PART_EDGES, builder->edges, builder->edge_count * sizeof *builder->edges);
    child_send(PART_STRINGS, builder->strings.data, builder->strings.length);
    child_send(PART_SUMMARY, draft.summary.data, draft.summary.length);
    child_send(PART_NOTICES, draft.notices.data, draft.notices.length);
}

static struct graph *build(struct builder *builder, struct text *parts, struct error *error)
{
    builder->tasks = (void *)text_take(&parts[PART_TASKS]).data;
    builder->edges = (void *)text_take(&parts[PART_EDGES]).data;
    builder->strings = text_take(&parts[PART_STRINGS]);
    builder->task_capacity = builder->task_count;
    builder->edge_capacity = builder->edge_count;
    return builder_finish(builder, error);
}

bool load_graph_from_memory(const char *bytes, size_t length, const struct load_options *options,
                            struct loaded_graph *loaded, struct error *error)
{
    const struct source source = {bytes, length, options};
    struct text parts[PART_COUNT] = {{0}};
    struct graph_draft draft = {0};
    const bool read = child_run(read_in_child, &source, options->watcher, parts, error);
    if (parts[PART_DRAFT].data)
        memcpy(&draft, parts[PART_DRAFT].data, sizeof draft);
    *loaded = (struct loaded_graph){.graph = read ? build(&draft.builder, parts, error) : NULL,
                                    .needs_direction = draft.needs_direction};
    if (loaded->graph) {
        loaded->summary = text_take(&parts[PART_SUMMARY]);
        loaded->notices = text_take(&parts[PART_NOTICES]);
    }
    for (size_t part = 0; part < PART_COUNT; part++)
        text_free(&parts[part]);
    return loaded->graph != NULL;
}

bool load_graph(const char *path, const struct load_options *options, struct loaded_graph *loaded,
                struct error *error)
{
    struct text bytes = {0};
    *loaded = (struct loaded_graph){0};
    const bool read = input_read(path, options->watcher, &bytes, error) &&
                      load_graph_from_memory(bytes.data, bytes.length, options, loaded, error);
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
