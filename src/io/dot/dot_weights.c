#include "io/dot/dot_weights.h"

#include "base/words.h"
#include "io/text/quantity.h"

#include <math.h>

/* The first name of a list that the file uses holds for the whole file. */
static const char *const time_names[] = {"time",        "duration", "runtime",
                                         "work_weight", "flops",    NULL};
static const char *const edge_size_names[] = {"size", "bytes", "weight", "comm_weight", NULL};
static const char *const node_size_names[] = {"size",   "bytes",       "memory", "mem_weight",
                                              "weight", "comm_weight", NULL};
/* SimGrid, daggen and many teaching sets keep a task's time here, and its data on the edges. */
static const char *const time_names_beside_edge_sizes[] = {"size", "weight", NULL};

static const double no_data = -1;

/* One kind of weight, for all nodes or all edges. */
struct weights {
    const char *attribute; /* NULL if the file has none */
    double *value;         /* NaN where it is missing */
    size_t missing;
    size_t controls; /* edges that are marked as having no data */
    enum unit unit;
};

struct weight_reader {
    const struct dot_graph *dot;
    const struct load_options *options;
    const struct string_set *other_numbers;
    struct weights times;
    struct weights node_sizes;
    struct weights edge_sizes;
    bool sized_edges; /* some edge has a size, not just the mark of having no data */
    struct text scratch;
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

static bool marks_no_data(const char *value)
{
    value = skip_spaces(value);
    return starts_with(value, "-1") && !*skip_spaces(value + 2);
}

/* Whether any node or edge has the attribute. A value of -1, which marks an edge without data,
 * counts only if `marks` is set. */
static bool has_values(struct weight_reader *reader, enum element element, const char *name,
                       bool marks)
{
    const struct column column = dot_column(reader->dot, element, name);
    for (size_t i = 0; column.symbol && i < reader->dot->count[element]; i++) {
        column_value(column, i, &reader->scratch);
        if (*skip_spaces(reader->scratch.data) && (marks || !marks_no_data(reader->scratch.data)))
            return true;
    }
    return false;
}

static bool is_used(struct weight_reader *reader, enum element element, const char *name)
{
    return has_values(reader, element, name, true);
}

/* Returns the first of `names` that the file uses, leaving out `taken`. If the user has `given` a
 * name, only that one is tried. */
static const char *choose(struct weight_reader *reader, enum element element, const char *given,
                          const char *const *names, const char *taken)
{
    const char *const only[] = {given, NULL};
    for (names = given ? only : names; *names; names++)
        if (!(taken && word_is(*names, taken)) && is_used(reader, element, *names))
            return *names;
    return NULL;
}

static struct excerpt name_of(const struct dot_graph *dot, size_t node)
{
    struct text name = {0};
    dot_node_name(dot, node, &name);
    const struct excerpt shown = excerpt(name.data);
    text_free(&name);
    return shown;
}

/* Puts the task or edge, the attribute and its text in front of the error's message. */
static bool name_owner(const struct weight_reader *reader, enum element element, size_t index,
                       const char *attribute)
{
    const struct dot_graph *dot = reader->dot;
    struct error *error = reader->error;
    error_set(error, "%s=\"%s\" %s", excerpt(attribute).text, excerpt(reader->scratch.data).text,
              error->message);
    if (element == ELEMENT_NODE)
        return FAIL(error, "task %s: %s", name_of(dot, index).text, error->message);
    return FAIL(error, "edge %s -> %s: %s", name_of(dot, dot->tail[index]).text,
                name_of(dot, dot->head[index]).text, error->message);
}

static bool read_weights(struct weight_reader *reader, enum element element, enum unit kind,
                         struct weights *weights)
{
    if (!weights->attribute)
        return true;
    const size_t count = reader->dot->count[element];
    const struct column column = dot_column(reader->dot, element, weights->attribute);
    weights->value = NEW(double, count);
    for (size_t i = 0; i < count; i++) {
        column_value(column, i, &reader->scratch);
        struct quantity quantity = {NAN, UNIT_NONE};
        if (!*skip_spaces(reader->scratch.data))
            weights->missing++;
        else if (!quantity_parse(reader->scratch.data, kind, &quantity, reader->error))
            return name_owner(reader, element, i, weights->attribute);
        if (element == ELEMENT_EDGE && quantity.value == no_data) {
            weights->controls++;
        } else if (quantity.value < 0) {
            error_set(reader->error, "is negative: write 0 or more%s",
                      element == ELEMENT_EDGE ? ", or -1 for a dependency without data" : "");
            return name_owner(reader, element, i, weights->attribute);
        }
        weights->value[i] = quantity.value;
        if (quantity.unit != UNIT_NONE)
            weights->unit = quantity.unit;
    }
    return true;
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
            (is_used(reader, ELEMENT_NODE, *name) ||
             (word_among(*name, time_names) == NONE && is_used(reader, ELEMENT_EDGE, *name))))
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
    const bool only_marks = !has_values(reader, ELEMENT_EDGE, "size", false);
    edges->attribute =
        choose(reader, ELEMENT_EDGE, given, edge_size_names, only_marks ? "size" : NULL);
    if (!edges->attribute)
        edges->attribute = choose(reader, ELEMENT_EDGE, given, edge_size_names, NULL);
    if (!read_weights(reader, ELEMENT_EDGE, UNIT_BYTES, edges))
        return false;
    const struct column marks = dot_column(reader->dot, ELEMENT_EDGE, "size");
    for (size_t i = 0; marks.symbol && edges->missing > 0 && i < reader->dot->count[ELEMENT_EDGE];
         i++) {
        column_value(marks, i, &reader->scratch);
        if (isnan(edges->value[i]) && marks_no_data(reader->scratch.data)) {
            edges->value[i] = no_data;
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
    if (!read_edge_sizes(reader))
        return false;
    reader->sized_edges =
        edges->attribute && edges->missing + edges->controls < reader->dot->count[ELEMENT_EDGE];

    const char *time =
        choose(reader, ELEMENT_NODE, given_time, time_names, given_time ? NULL : given_size);
    if (given_time && !time && is_used(reader, ELEMENT_EDGE, given_time))
        return FAIL(reader->error,
                    "only edges have `%s`, which --time-attr names: a time belongs on a task",
                    excerpt(given_time).text);
    if (given_time && !time)
        return not_found(reader, "task", given_time, "--time-attr");
    if (!time && reader->sized_edges)
        time = choose(reader, ELEMENT_NODE, NULL, time_names_beside_edge_sizes, given_size);
    reader->times.attribute = time;

    const bool may_share = given_size && !reader->sized_edges;
    reader->node_sizes.attribute =
        choose(reader, ELEMENT_NODE, given_size, node_size_names, may_share ? NULL : time);
    if (given_size && !edges->attribute && !reader->node_sizes.attribute)
        return not_found(reader, "task or edge", given_size, "--size-attr");

    if (read_weights(reader, ELEMENT_NODE, UNIT_SECONDS, &reader->times))
        return read_weights(reader, ELEMENT_NODE, UNIT_BYTES, &reader->node_sizes);
    if (!given_time && word_among(time, time_names) == NONE)
        error_set(reader->error,
                  "%s (beside edge sizes, a task's `%s` is its time, unless --time-attr or "
                  "--size-attr says otherwise)",
                  reader->error->message, time);
    return false;
}

static double weight_of(const struct weights *weights, size_t index)
{
    if (!weights->value)
        return 1;
    return isnan(weights->value[index]) ? 0 : weights->value[index];
}

static void add_edges(const struct weight_reader *reader, struct builder *builder)
{
    const struct dot_graph *dot = reader->dot;
    const bool reverse = reader->options->direction == DIRECTION_REVERSE;
    for (size_t edge = 0; edge < dot->count[ELEMENT_EDGE]; edge++) {
        const size_t from = reverse ? dot->head[edge] : dot->tail[edge];
        const size_t to = reverse ? dot->tail[edge] : dot->head[edge];
        const double size = weight_of(&reader->edge_sizes, edge);
        if (size == no_data)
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

static void note_missing(const struct weights *weights, const char *owner, struct text *notices)
{
    if (weights->missing > 0)
        text_printf(notices, "%zu %s%s no `%s`: taken as 0\n", weights->missing, owner,
                    weights->missing == 1 ? " has" : "s have", excerpt(weights->attribute).text);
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

static void write_notices(struct weight_reader *reader, const struct builder *builder,
                          struct text *notices)
{
    note_missing(&reader->times, "task", notices);
    reader->node_sizes.missing = producers_without_size(&reader->node_sizes, builder);
    note_missing(&reader->node_sizes, "task", notices);
    if (reader->sized_edges)
        note_missing(&reader->edge_sizes, "edge", notices);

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
    text_printf(summary, "%zu task%s, %zu edge%s%s; ", builder->task_count,
                plural(builder->task_count), builder->edge_count, plural(builder->edge_count),
                reader->options->direction == DIRECTION_REVERSE ? " (reversed)" : "");
    if (reader->times.attribute)
        text_printf(summary, "time from node `%s`, ", excerpt(reader->times.attribute).text);
    else
        text_add(summary, "no times (each is 1), ");
    const char *on_nodes = reader->node_sizes.attribute;
    text_add(summary, on_nodes || reader->sized_edges ? "sizes from " : "no sizes (each is 1)");
    if (on_nodes)
        text_printf(summary, "node `%s`%s", excerpt(on_nodes).text,
                    reader->sized_edges ? " (WSC) and " : "");
    if (reader->sized_edges)
        text_printf(summary, "edge `%s`%s", excerpt(reader->edge_sizes.attribute).text,
                    on_nodes ? " (WLA)" : "");
    const size_t controls = reader->edge_sizes.controls;
    if (controls > 0)
        text_printf(summary, "; %zu control edge%s", controls, plural(controls));
}

static void fill_builder(const struct weight_reader *reader, struct builder *builder,
                         struct text *notices)
{
    for (size_t task = 0; task < builder->task_count; task++) {
        builder->tasks[task].time = weight_of(&reader->times, task);
        builder->tasks[task].size = weight_of(&reader->node_sizes, task);
    }
    add_edges(reader, builder);
    if (!reader->sized_edges) {
        drop_repeated_edges(builder, notices);
    } else if (!reader->node_sizes.attribute) {
        take_largest_edges(builder, notices);
        builder->default_model = MODEL_WLA;
    }
    builder->time_unit = reader->times.unit;
    builder->size_unit =
        reader->node_sizes.unit != UNIT_NONE ? reader->node_sizes.unit : reader->edge_sizes.unit;
}

bool dot_add_weights(const struct dot_graph *dot, const struct load_options *options,
                     const struct string_set *other_numbers, struct graph_draft *draft,
                     struct error *error)
{
    struct weight_reader reader = {
        .dot = dot, .options = options, .other_numbers = other_numbers, .error = error};
    if (!read_all_weights(&reader))
        return false;
    struct builder *builder = &draft->builder;
    fill_builder(&reader, builder, &draft->notices);
    write_notices(&reader, builder, &draft->notices);
    write_summary(&reader, builder, &draft->summary);
    return true;
}
