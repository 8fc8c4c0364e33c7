#include "io/dot/dot_weights.h"

#include "base/words.h"
#include "io/dot/dot_values.h"

#include <math.h>

/* The first name of a list that the file uses holds for the whole file. */
static const char *const time_names[] = {"time",        "duration", "runtime",
                                         "work_weight", "flops",    NULL};
static const char *const edge_size_names[] = {"size", "bytes", "weight", "comm_weight", NULL};
static const char *const node_size_names[] = {"size",   "bytes",       "memory", "mem_weight",
                                              "weight", "comm_weight", NULL};
/* SimGrid, daggen and many teaching sets keep a task's time here, and its data on the edges. */
static const char *const time_names_beside_edge_sizes[] = {"size", "weight", NULL};

struct weight_reader {
    const struct dot_graph *dot;
    const struct load_options *options;
    const struct string_set *other_numbers;
    struct weights times;
    struct weights node_sizes;
    struct weights edge_sizes;
    bool sized_edges; /* some edge has a size, not just the mark of having no data */
    struct text value;
    struct text *notices;
    struct error *error;
};

void dot_weight_names(const struct load_options *options, const char **names)
{
    for (const char *const *name = time_names; *name; name++)
        *names++ = *name;
    for (const char *const *name = node_size_names; *name; name++)
        *names++ = *name;
    if (options->time_attribute)
        *names++ = options->time_attribute;
    if (options->size_attribute)
        *names = options->size_attribute;
}

bool dot_has_weights(const struct dot_graph *dot)
{
    const char *names[MOST_WEIGHT_NAMES + 1] = {0};
    dot_weight_names(&(struct load_options){0}, names);
    for (const char **name = names; *name; name++)
        if (dot_uses(dot, ELEMENT_TASK, *name) || dot_uses(dot, ELEMENT_EDGE, *name))
            return true;
    return false;
}

/* Returns the first of `names` that the file uses, leaving out `taken`. If the user has `given` a
 * name, only that one is tried. */
static const char *choose(struct weight_reader *reader, enum element element, const char *given,
                          const char *const *names, const char *taken)
{
    const char *const only[] = {given, NULL};
    for (names = given ? only : names; *names; names++)
        if (!(taken && word_is(*names, taken)) && dot_uses(reader->dot, element, *names))
            return *names;
    return NULL;
}

static bool is_taken(const struct weight_reader *reader, const char *name)
{
    const char *taken[] = {reader->times.attribute, reader->node_sizes.attribute,
                           reader->edge_sizes.attribute};
    for (size_t i = 0; i < COUNT_OF(taken); i++)
        if (taken[i] && word_is(taken[i], name))
            return true;
    return false;
}

/* Lists the attributes with numbers that nothing has been read from. */
static void list_unused(struct weight_reader *reader, struct text *list)
{
    const char *names[MOST_WEIGHT_NAMES + 1] = {0};
    dot_weight_names(&(struct load_options){0}, names);
    for (const char **name = names; *name; name++)
        if (!is_taken(reader, *name) &&
            (dot_uses(reader->dot, ELEMENT_TASK, *name) ||
             dot_uses(reader->dot, ELEMENT_DATA, *name) ||
             (word_among(*name, time_names) == NONE && dot_uses(reader->dot, ELEMENT_EDGE, *name))))
            text_printf(list, "%s`%s`", list->length ? ", " : "", *name);
    for (size_t i = 0; i < reader->other_numbers->count; i++)
        text_printf(list, "%s`%s`", list->length ? ", " : "",
                    excerpt(string_set_at(reader->other_numbers, i)).text);
}

static bool not_found(struct weight_reader *reader, const char *owners, const char *name,
                      const char *option)
{
    struct text unused = {0};
    list_unused(reader, &unused);
    error_set(reader->error, "no %s has the attribute `%s` that %s names%s%s", owners,
              excerpt(name).text, option, unused.length ? "; the file has " : "",
              text_string(&unused));
    text_free(&unused);
    return false;
}

/* `size=-1` marks an edge without data even where the sizes go by another name. */
static bool read_edge_sizes(struct weight_reader *reader)
{
    const char *given = reader->options->size_attribute;
    struct weights *edges = &reader->edge_sizes;
    const bool only_marks = dot_count_values(reader->dot, ELEMENT_EDGE, "size", false, 1) == 0;
    edges->attribute =
        choose(reader, ELEMENT_EDGE, given, edge_size_names, only_marks ? "size" : NULL);
    if (!edges->attribute)
        edges->attribute = choose(reader, ELEMENT_EDGE, given, edge_size_names, NULL);
    if (!weights_read(edges, reader->dot, ELEMENT_EDGE, UNIT_BYTES, reader->notices, reader->error))
        return false;
    const struct dot_column marks = dot_column(reader->dot, ELEMENT_EDGE, "size");
    for (size_t i = 0; marks.symbol && edges->missing > 0 && i < reader->dot->count[ELEMENT_EDGE];
         i++) {
        column_value(marks, i, &reader->value);
        if (isnan(edges->value[i]) && marks_no_data(reader->value.data)) {
            edges->value[i] = NO_DATA;
            edges->missing--;
            edges->controls++;
        }
    }
    return true;
}

static bool read_all_weights(struct weight_reader *reader)
{
    const char *given_time = reader->options->time_attribute;
    const char *given_size = reader->options->size_attribute;
    struct weights *edges = &reader->edge_sizes;
    const enum element holders = reader->dot->has_data_nodes ? ELEMENT_DATA : ELEMENT_TASK;
    if (holders == ELEMENT_TASK && !read_edge_sizes(reader))
        return false;
    reader->sized_edges =
        edges->attribute && edges->missing + edges->controls < reader->dot->count[ELEMENT_EDGE];

    const char *time =
        choose(reader, ELEMENT_TASK, given_time, time_names, given_time ? NULL : given_size);
    if (given_time && !time && dot_uses(reader->dot, ELEMENT_EDGE, given_time))
        return FAIL(reader->error,
                    "only edges have `%s`, which --time-attr names: a time belongs on a task",
                    excerpt(given_time).text);
    if (given_time && !time)
        return not_found(reader, "task", given_time, "--time-attr");
    if (!time && reader->sized_edges)
        time = choose(reader, ELEMENT_TASK, NULL, time_names_beside_edge_sizes, given_size);
    reader->times.attribute = time;

    const bool may_share = given_size && !reader->sized_edges;
    reader->node_sizes.attribute =
        choose(reader, holders, given_size, node_size_names, may_share ? NULL : time);
    if (given_size && !edges->attribute && !reader->node_sizes.attribute)
        return not_found(reader, holders == ELEMENT_DATA ? "item" : "task or edge", given_size,
                         "--size-attr");

    if (weights_read(&reader->times, reader->dot, ELEMENT_TASK, UNIT_SECONDS, reader->notices,
                     reader->error))
        return weights_read(&reader->node_sizes, reader->dot, holders, UNIT_BYTES, reader->notices,
                            reader->error);
    if (!given_time && word_among(time, time_names) == NONE)
        error_set(reader->error,
                  "%s (beside edge sizes, a task's `%s` is its time, unless --time-attr or "
                  "--size-attr says otherwise)",
                  reader->error->message, time);
    return false;
}

static void add_edges(const struct weight_reader *reader, struct builder *builder)
{
    const struct dot_graph *dot = reader->dot;
    const bool reverse = reader->options->direction == DIRECTION_REVERSE;
    for (size_t edge = 0; edge < dot->count[ELEMENT_EDGE]; edge++) {
        const size_t from = reverse ? dot->head[edge] : dot->tail[edge];
        const size_t to = reverse ? dot->tail[edge] : dot->head[edge];
        const double size = weight_of(&reader->edge_sizes, edge);
        if (size == NO_DATA)
            builder_add_control_edge(builder, from, to);
        else
            builder_add_edge(builder, from, to,
                             reader->sized_edges ? size : builder->tasks[from].size);
    }
}

static void drop_repeated_edges(struct builder *builder, struct text *notices)
{
    const size_t count = builder->edge_count;
    size_t *from = NEW(size_t, count);
    for (size_t edge = 0; edge < count; edge++)
        from[edge] = builder->edges[edge].control ? NONE : builder->edges[edge].from;
    struct lists outgoing = lists_group(builder->task_count, from, NULL, count);
    size_t *reached_from = alloc_indices(builder->task_count, NONE);
    bool *repeated = NEW(bool, count);
    for (size_t task = 0; task < builder->task_count; task++) {
        FOR_EACH (edge, outgoing, task) {
            repeated[edge] = reached_from[builder->edges[edge].to] == task;
            reached_from[builder->edges[edge].to] = task;
        }
    }
    builder->edge_count = 0;
    for (size_t edge = 0; edge < count; edge++)
        if (!repeated[edge])
            builder->edges[builder->edge_count++] = builder->edges[edge];
    const size_t dropped = count - builder->edge_count;
    if (dropped > 0)
        text_printf(notices, "%zu repeated edge%s without a size: counted once\n", dropped,
                    plural(dropped));
    lists_free(&outgoing);
    free(from);
    free(reached_from);
    free(repeated);
}

static void take_largest_edges(struct builder *builder, struct text *notices)
{
    for (size_t task = 0; task < builder->task_count; task++)
        builder->tasks[task].size = 0;
    for (size_t e = 0; e < builder->edge_count; e++) {
        double *size = &builder->tasks[builder->edges[e].from].size;
        *size = fmax(*size, builder->edges[e].size);
    }
    bool *uneven = NEW(bool, builder->task_count);
    size_t count = 0;
    for (size_t e = 0; e < builder->edge_count; e++) {
        const struct edge *edge = &builder->edges[e];
        if (!edge->control && edge->size < builder->tasks[edge->from].size && !uneven[edge->from]) {
            uneven[edge->from] = true;
            count++;
        }
    }
    if (count > 0)
        text_printf(notices,
                    "the outgoing edges of %zu task%s differ in size: WSC takes the "
                    "largest\n",
                    count, plural(count));
    free(uneven);
}

/* A task that passes nothing on needs no size. */
static size_t producers_without_size(const struct weights *sizes, const struct builder *builder)
{
    if (sizes->missing == 0)
        return 0;
    bool *counted = NEW(bool, builder->task_count);
    size_t count = 0;
    for (size_t edge = 0; edge < builder->edge_count; edge++) {
        const size_t task = builder->edges[edge].from;
        if (!builder->edges[edge].control && isnan(sizes->value[task]) && !counted[task]) {
            counted[task] = true;
            count++;
        }
    }
    free(counted);
    return count;
}

/* Beside data nodes only these have sizes, and only tasks have times. */
static void note_misplaced_weights(struct weight_reader *reader, struct text *notices)
{
    const char *given = reader->options->size_attribute;
    const char *on_tasks =
        choose(reader, ELEMENT_TASK, given, node_size_names, reader->times.attribute);
    const char *on_edges = choose(reader, ELEMENT_EDGE, given, edge_size_names, NULL);
    const char *on_items = choose(reader, ELEMENT_DATA, reader->options->time_attribute, time_names,
                                  reader->node_sizes.attribute);
    if (on_tasks)
        text_printf(
            notices,
            "not read: `%s` on tasks; beside data nodes, a task's own room is its `scratch`\n",
            excerpt(on_tasks).text);
    if (on_edges && dot_count_values(reader->dot, ELEMENT_EDGE, on_edges, false, 1) > 0)
        text_printf(notices, "not read: `%s` on edges; beside data nodes, only these have sizes\n",
                    excerpt(on_edges).text);
    if (on_items)
        text_printf(notices, "not read: `%s` on items; a time belongs on a task\n",
                    excerpt(on_items).text);
}

static void write_notices(struct weight_reader *reader, const struct builder *builder,
                          struct text *notices)
{
    weights_note_missing(&reader->times, "task", notices);
    if (reader->dot->has_data_nodes) {
        weights_note_missing(&reader->node_sizes, "item", notices);
        note_misplaced_weights(reader, notices);
    } else {
        reader->node_sizes.missing = producers_without_size(&reader->node_sizes, builder);
        weights_note_missing(&reader->node_sizes, "task", notices);
    }
    if (reader->sized_edges)
        weights_note_missing(&reader->edge_sizes, "edge", notices);

    const bool timed = reader->times.attribute;
    const bool sized = reader->node_sizes.attribute || reader->sized_edges;
    const char *misplaced = timed ? NULL : choose(reader, ELEMENT_EDGE, NULL, time_names, NULL);
    if (misplaced && !is_taken(reader, misplaced))
        text_printf(notices, "not read: `%s` on edges; a time belongs on a task\n", misplaced);
    struct text unused = {0};
    if (!timed || !sized)
        list_unused(reader, &unused);
    if (unused.length > 0)
        text_printf(notices, "not read: %s; %s can name such an attribute\n", unused.data,
                    timed   ? "--size-attr"
                    : sized ? "--time-attr"
                            : "--time-attr or --size-attr");
    text_free(&unused);
}

static void write_summary(const struct weight_reader *reader, const struct builder *builder,
                          struct text *summary)
{
    const bool named = reader->dot->has_data_nodes;
    const size_t edges = named ? reader->dot->count[ELEMENT_EDGE] : builder->edge_count;
    text_printf(summary, "%zu task%s, ", builder->task_count, plural(builder->task_count));
    if (named)
        text_printf(summary, "%zu item%s, ", builder->node_count, plural(builder->node_count));
    text_printf(summary, "%zu edge%s%s; ", edges, plural(edges),
                reader->options->direction == DIRECTION_REVERSE ? " (reversed)" : "");
    if (reader->times.attribute)
        text_printf(summary, "time from node `%s`, ", excerpt(reader->times.attribute).text);
    else
        text_add(summary, "no times (each is 1), ");
    const char *on_nodes = reader->node_sizes.attribute;
    text_add(summary, on_nodes || reader->sized_edges ? "sizes from " : "no sizes (each is 1)");
    if (on_nodes)
        text_printf(summary, "%s `%s`%s", named ? "item" : "node", excerpt(on_nodes).text,
                    reader->sized_edges ? " (WSC) and " : "");
    if (reader->sized_edges)
        text_printf(summary, "edge `%s`%s", excerpt(reader->edge_sizes.attribute).text,
                    on_nodes ? " (WLA)" : "");
    const size_t controls = reader->edge_sizes.controls;
    if (controls > 0)
        text_printf(summary, "; %zu control edge%s", controls, plural(controls));
}

static void weigh_tasks_and_edges(const struct weight_reader *reader, struct builder *builder,
                                  struct text *notices)
{
    for (size_t task = 0; task < builder->task_count; task++)
        builder->tasks[task].size = weight_of(&reader->node_sizes, task);
    add_edges(reader, builder);
    if (!reader->sized_edges) {
        drop_repeated_edges(builder, notices);
    } else if (!reader->node_sizes.attribute) {
        take_largest_edges(builder, notices);
        builder->default_model = MODEL_WLA;
    }
}

static void fill_builder(const struct weight_reader *reader, struct builder *builder,
                         struct text *notices)
{
    for (size_t task = 0; task < builder->task_count; task++)
        builder->tasks[task].time = weight_of(&reader->times, task);
    for (size_t node = 0; node < builder->node_count; node++)
        builder->nodes[node].size = weight_of(&reader->node_sizes, node);
    if (!reader->dot->has_data_nodes)
        weigh_tasks_and_edges(reader, builder, notices);
    builder->untimed = !reader->times.attribute;
    builder->time_unit = reader->times.unit;
    builder->size_unit =
        reader->node_sizes.unit != UNIT_NONE ? reader->node_sizes.unit : reader->edge_sizes.unit;
}

static struct phrase name_or_none(const char *attribute)
{
    return phrase_of("%s", attribute ? attribute : "");
}

bool dot_add_weights(const struct dot_graph *dot, const struct load_options *options,
                     const struct string_set *other_numbers, struct graph_draft *draft,
                     struct error *error)
{
    struct weight_reader reader = {.dot = dot,
                                   .options = options,
                                   .other_numbers = other_numbers,
                                   .notices = &draft->notices,
                                   .error = error};
    if (!read_all_weights(&reader))
        return false;
    struct builder *builder = &draft->builder;
    fill_builder(&reader, builder, &draft->notices);
    write_notices(&reader, builder, &draft->notices);
    write_summary(&reader, builder, &draft->summary);
    draft->read_from = (struct weight_names){
        name_or_none(reader.times.attribute), name_or_none(reader.node_sizes.attribute),
        name_or_none(reader.sized_edges ? reader.edge_sizes.attribute : NULL)};
    return true;
}
