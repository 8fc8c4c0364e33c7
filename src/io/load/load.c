#include "io/load/load.h"

#include "base/words.h"
#include "graph/short_names.h"
#include "io/dot/dot_read.h"
#include "io/file/child.h"
#include "io/load/formats.h"
#include "io/order/order_file.h"

#include <string.h>

/* What the child sends back. */
enum part {
    PART_DRAFT, /* its pointers mean nothing to the parent */
    PART_TASKS,
    PART_EDGES,
    PART_DETAILS,
    PART_NODES,
    PART_READINGS,
    PART_STRINGS,
    PART_SUMMARY,
    PART_NOTICES,
    PART_COUNT,
};

struct graph_bytes {
    const char *bytes;
    size_t length;
    const struct load_options *options;
    const struct graph_format *by_path; /* if not NULL, it reads `path`, and there are no bytes */
    const char *path;
};

static void pack_string(struct text *settings, const char *string)
{
    if (string)
        text_add_bytes(settings, string, strlen(string) + 1);
}

/* The source and its options as they are, and then each string that they point to. */
static struct text pack(const struct graph_bytes *source)
{
    const struct load_options *options = source->options;
    struct text settings = {0};
    text_add_bytes(&settings, (const char *)source, sizeof *source);
    text_add_bytes(&settings, (const char *)options, sizeof *options);
    pack_string(&settings, source->path);
    pack_string(&settings, options->time_attribute);
    pack_string(&settings, options->size_attribute);
    for (size_t i = 0; i < options->dim_count; i++)
        pack_string(&settings, options->dims[i]);
    return settings;
}

static const char *unpack_string(const char **at, bool packed)
{
    const char *string = packed ? *at : NULL;
    *at += packed ? strlen(*at) + 1 : 0;
    return string;
}

static void unpack(const struct child_job *job, struct graph_bytes *source,
                   struct load_options *options)
{
    memcpy(source, job->settings, sizeof *source);
    memcpy(options, job->settings + sizeof *source, sizeof *options);
    const char *at = job->settings + sizeof *source + sizeof *options;
    source->bytes = job->input;
    source->options = options;
    source->path = unpack_string(&at, source->path != NULL);
    options->time_attribute = unpack_string(&at, options->time_attribute != NULL);
    options->size_attribute = unpack_string(&at, options->size_attribute != NULL);
    options->dims = NEW(const char *, options->dim_count);
    for (size_t i = 0; i < options->dim_count; i++)
        options->dims[i] = unpack_string(&at, true);
    options->watcher = (struct read_watcher){0};
}

static void read_in_child(const struct child_job *job)
{
    struct graph_bytes *source = &(struct graph_bytes){0};
    struct load_options options;
    unpack(job, source, &options);
    struct graph_draft draft = {0};
    struct error error;
    const bool read =
        source->by_path
            ? source->by_path->read_path(source->path, source->options, &draft, &error)
            : graph_format_of(source->bytes, source->length)
                  ->read(source->bytes, source->length, source->options, &draft, &error);
    if (source->options->has_free_rule)
        draft.builder.free_rule = source->options->free_rule;
    child_send(PART_DRAFT, &draft, sizeof draft);
    if (!read)
        child_fail(&error);
    child_progress(0.95);
    const struct builder *builder = &draft.builder;
    child_send(PART_TASKS, builder->tasks, builder->task_count * sizeof *builder->tasks);
    child_send(PART_EDGES, builder->edges, builder->edge_count * sizeof *builder->edges);
    child_send(PART_DETAILS, builder->details, builder->detail_count * sizeof *builder->details);
    child_send(PART_NODES, builder->nodes, builder->node_count * sizeof *builder->nodes);
    child_send(PART_READINGS, builder->readings,
               builder->reading_count * sizeof *builder->readings);
    child_send(PART_STRINGS, builder->strings.data, builder->strings.length);
    child_send(PART_SUMMARY, draft.summary.data, draft.summary.length);
    child_send(PART_NOTICES, draft.notices.data, draft.notices.length);
}

static struct graph *build(struct builder *builder, struct text *parts, struct error *error)
{
    builder->tasks = (void *)text_take(&parts[PART_TASKS]).data;
    builder->edges = (void *)text_take(&parts[PART_EDGES]).data;
    builder->details = (void *)text_take(&parts[PART_DETAILS]).data;
    builder->nodes = (void *)text_take(&parts[PART_NODES]).data;
    builder->readings = (void *)text_take(&parts[PART_READINGS]).data;
    builder->strings = text_take(&parts[PART_STRINGS]);
    builder->edge_capacity = builder->edge_count; /* the builder adds an edge for each reading */
    return builder_finish(builder, error);
}

/* Adds what holds for the graph as a whole, in the same words for every format. */
static void describe(struct loaded_graph *loaded, const struct load_options *options)
{
    const struct graph *graph = loaded->graph;
    if (options->has_free_rule || graph->free_rule != FREE_AT_START || graph->node_count > 0)
        text_printf(&loaded->summary, "; freed at %s", free_rule_key(graph->free_rule));
    if (options->workers == 0)
        order_note_graph_run(graph, &loaded->notices);
    if (!graph->recorded)
        return;
    text_add(&loaded->summary, "; order recorded");
    size_t step = 0;
    while (step < graph->task_count && graph->topological[step] == step)
        step++;
    if (step < graph->task_count)
        text_printf(&loaded->notices,
                    "the recorded order lists %s before a task that it needs: such tasks wait; "
                    "name each task once, as they ran, above the edges\n",
                    excerpt(graph_name(graph, step)).text);
}

static bool load(const struct graph_bytes *source, struct loaded_graph *loaded, struct error *error)
{
    const struct load_options *options = source->options;
    struct text parts[PART_COUNT] = {{0}};
    struct graph_draft draft = {0};
    struct text settings = pack(source);
    const struct child_job job = {read_in_child, settings.data, settings.length, source->bytes,
                                  source->length};
    const bool read = child_run(&job, options->watcher, parts, error);
    text_free(&settings);
    if (parts[PART_DRAFT].data)
        memcpy(&draft, parts[PART_DRAFT].data, sizeof draft);
    *loaded = (struct loaded_graph){.graph = read ? build(&draft.builder, parts, error) : NULL,
                                    .read_from = draft.read_from,
                                    .needs_direction = draft.needs_direction};
    if (loaded->graph) {
        graph_shorten_labels(loaded->graph);
        loaded->summary = text_take(&parts[PART_SUMMARY]);
        loaded->notices = text_take(&parts[PART_NOTICES]);
        describe(loaded, options);
    }
    for (size_t part = 0; part < PART_COUNT; part++)
        text_free(&parts[part]);
    return loaded->graph != NULL;
}

bool load_graph_from_memory(const char *bytes, size_t length, const struct load_options *options,
                            struct loaded_graph *loaded, struct error *error)
{
    return load(&(struct graph_bytes){.bytes = bytes, .length = length, .options = options}, loaded,
                error);
}

bool load_graph(const char *path, const struct load_options *options, struct loaded_graph *loaded,
                struct error *error)
{
    const struct graph_bytes file = {
        .options = options, .by_path = graph_format_reading(path), .path = path};
    struct file_stamp stamp = file_stamp_begin(path);
    struct text bytes = {0};
    *loaded = (struct loaded_graph){0};
    const bool read =
        file.by_path ? load(&file, loaded, error)
                     : input_read(path, options->watcher, &bytes, error) &&
                           load_graph_from_memory(bytes.data, bytes.length, options, loaded, error);
    if (read && options->keep_dot) {
        file_stamp_finish(&stamp, path, file.by_path ? NULL : &bytes);
        loaded->stamp = stamp;
        if (!file.by_path && graph_format_of(bytes.data, bytes.length) == &format_dot)
            loaded->dot = text_take(&bytes);
    }
    text_free(&bytes);
    return read || input_blame(path, error);
}

void loaded_graph_free(struct loaded_graph *loaded)
{
    graph_free(loaded->graph);
    text_free(&loaded->summary);
    text_free(&loaded->notices);
    text_free(&loaded->dot);
    *loaded = (struct loaded_graph){0};
}
