#include "io/dot/dot_read.h"

#include "io/dot/dot_details.h"
#include "io/dot/dot_flags.h"
#include "io/dot/dot_label.h"
#include "io/dot/dot_precheck.h"
#include "io/dot/dot_token.h"
#include "io/dot/dot_values.h"
#include "io/dot/dot_weights.h"
#include "io/file/encoding.h"

#include <string.h>

#define MOST_KNOWN_ATTRIBUTES 32

/* Fills `names` with every attribute of nodes and edges that the reader may look at. */
static void list_attributes(const struct load_options *options, const char **names)
{
    static const char *const basic[] = {"style", "key",  "shape",   "label", "xlabel", "task_label",
                                        "role",  "keep", "scratch", "kind",  "where",  EXACT_NAME};
    _Static_assert(COUNT_OF(basic) + MOST_WEIGHT_NAMES <= MOST_KNOWN_ATTRIBUTES, "too many");
    memcpy(names, basic, sizeof basic);
    dot_weight_names(options, names + COUNT_OF(basic));
}

/* Returns whether any node has role=data. Any other role is left alone, since files use the word
 * for other things too. */
static bool mark_by_role(const struct dot_graph *dot, bool *is_data, struct text *notices)
{
    const struct dot_column roles = dot_column(dot, ELEMENT_TASK, "role");
    struct text role = {0};
    bool any = false;
    bool told = false;
    for (size_t node = 0; roles.symbol && node < dot->count[ELEMENT_TASK]; node++) {
        column_value(roles, node, &role);
        const char *word = text_trim(&role);
        any |= is_data[node] = word_is(word, "data");
        if (told || is_data[node] || !*word || word_is(word, "task"))
            continue;
        told = true;
        text_printf(notices, "%s has role=%s and counts as a task: only role=data makes an item\n",
                    dot_node_excerpt(dot, node).text, excerpt(word).text);
    }
    text_free(&role);
    return any;
}

/* dask.visualize names each node by a hash, and draws a function as a circle and its result as a
 * box. Returns whether the graph is drawn so and has no weights, and marks the boxes. */
static bool is_drawn_by_dask(const struct dot_graph *dot, bool *is_box)
{
    const size_t shortest_hash = 10;
    const struct dot_column shapes = dot_column(dot, ELEMENT_TASK, "shape");
    struct text word = {0};
    size_t boxes = 0;
    bool fits = shapes.symbol && !dot_has_weights(dot) && !dot_uses(dot, ELEMENT_TASK, "role");
    for (size_t node = 0; fits && node < dot->count[ELEMENT_TASK]; node++) {
        column_value(shapes, node, &word);
        boxes += is_box[node] = strcmp(word.data, "box") == 0;
        fits = is_box[node] || strcmp(word.data, "circle") == 0;
        dot_node_name(dot, node, &word);
        fits &= word.length >= shortest_hash && !word.data[strspn(word.data, "-0123456789")];
    }
    text_free(&word);
    return fits && boxes > 0 && boxes < dot->count[ELEMENT_TASK];
}

/* Whether each circle leads to one box and no other node leads to that box. It is not so if dask
 * has collapsed the results, or if one key is an alias of another. */
static bool boxes_are_results(const struct dot_graph *dot, const bool *is_box)
{
    bool *paired = NEW(bool, dot->count[ELEMENT_TASK]);
    bool fits = true;
    for (size_t edge = 0; fits && edge < dot->count[ELEMENT_EDGE]; edge++) {
        const size_t tail = dot->tail[edge];
        const size_t head = dot->head[edge];
        fits = is_box[tail] != is_box[head] && !(is_box[head] && (paired[tail] || paired[head]));
        if (is_box[head])
            paired[tail] = paired[head] = true;
    }
    for (size_t node = 0; node < dot->count[ELEMENT_TASK]; node++)
        fits &= is_box[node] || paired[node];
    free(paired);
    return fits;
}

static bool mark_dask_results(const struct dot_graph *dot, bool *is_data, struct text *notices)
{
    if (!is_drawn_by_dask(dot, is_data))
        return false;
    const bool results = boxes_are_results(dot, is_data);
    text_add(notices, results ? "this is a drawing by dask: its circles are read as tasks, and its "
                                "boxes as their data\n"
                              : "this looks like a drawing by dask, whose boxes of data count as "
                                "tasks here: give role=data to each box that is no task\n");
    return results;
}

/* Makes data nodes of
 * those with role=data, or of the boxes in a drawing by dask. */
static bool dot_find_data(struct dot_graph *dot, struct text *notices, struct error *error)
{
    bool *is_data = NEW(bool, dot->count[ELEMENT_TASK]);
    if (mark_by_role(dot, is_data, notices) || mark_dask_results(dot, is_data, notices))
        dot_make_data(dot, is_data, notices);
    free(is_data);
    if (dot_uses(dot, ELEMENT_TASK, "keep"))
        text_add(notices, "not read: `keep` on tasks; it belongs on a node with role=data\n");
    return !dot->has_data_nodes || dot->count[ELEMENT_TASK] > 0 ||
           FAIL(error, "the graph has no task: every node has role=data; add the tasks that write "
                       "and read them");
}

static bool read_keeps(const struct dot_graph *dot, struct builder *builder, struct error *error)
{
    static const char *const yes[] = {"true", "yes", "1", NULL};
    static const char *const no[] = {"", "false", "no", "0", NULL};
    const struct dot_column keeps = dot_column(dot, ELEMENT_DATA, "keep");
    struct text keep = {0};
    for (size_t node = 0; keeps.symbol && node < dot->count[ELEMENT_DATA]; node++) {
        column_value(keeps, node, &keep);
        const char *word = text_trim(&keep);
        builder->nodes[node].keep = word_among(word, yes) != NONE;
        if (!builder->nodes[node].keep && word_among(word, no) == NONE) {
            error_set(error, "is neither true nor false");
            return dot_refuse_value(dot, ELEMENT_DATA, node, "keep", error);
        }
    }
    text_free(&keep);
    return true;
}

static bool set_producer(const struct dot_graph *dot, size_t from, size_t to,
                         struct builder *builder, struct error *error)
{
    if (from >= builder->task_count)
        return FAIL(error,
                    "an edge joins the two items %s and %s: put the task between them that makes "
                    "one from the other",
                    dot_node_excerpt(dot, from).text, dot_node_excerpt(dot, to).text);
    size_t *producer = &builder->nodes[to - builder->task_count].producer;
    if (*producer != NONE && *producer != from)
        return FAIL(error,
                    "item %s has two producers, %s and %s: give each of them an item of its own",
                    dot_node_excerpt(dot, to).text, dot_node_excerpt(dot, *producer).text,
                    dot_node_excerpt(dot, from).text);
    *producer = from;
    return true;
}

/* In a graph with data nodes, which the builder has already: sets their producers, their readers
 * and whether they are kept, and adds the dependencies between tasks. */
static bool dot_join_data(const struct dot_graph *dot, enum direction direction,
                          struct builder *builder, struct error *error)
{
    const size_t tasks = builder->task_count;
    const size_t *from = direction == DIRECTION_REVERSE ? dot->head : dot->tail;
    const size_t *to = direction == DIRECTION_REVERSE ? dot->tail : dot->head;
    for (size_t edge = 0; edge < dot->count[ELEMENT_EDGE]; edge++)
        if (to[edge] >= tasks && !set_producer(dot, from[edge], to[edge], builder, error))
            return false;
    const struct dot_column sizes = dot_column(dot, ELEMENT_EDGE, "size");
    struct text size = {0};
    for (size_t edge = 0; edge < dot->count[ELEMENT_EDGE]; edge++) {
        if (to[edge] >= tasks)
            continue;
        column_value(sizes, edge, &size);
        /* An edge without data waits for the producer of an item, and does not read the item. */
        const size_t earlier =
            from[edge] < tasks ? from[edge] : builder->nodes[from[edge] - tasks].producer;
        if (from[edge] >= tasks && !marks_no_data(size.data))
            builder_add_reading(builder, from[edge] - tasks, to[edge]);
        else if (earlier != NONE)
            builder_add_control_edge(builder, earlier, to[edge]);
    }
    text_free(&size);
    return read_keeps(dot, builder, error);
}

static bool read_text(struct text *text, const struct load_options *options,
                      struct graph_draft *draft, struct error *error)
{
    const char *wanted[MOST_KNOWN_ATTRIBUTES + 1] = {0};
    list_attributes(options, wanted);
    struct checked_dot checked;
    if (!dot_precheck(text->data, wanted, &checked, &draft->notices, error))
        return false;
    text_free(text);
    draft->needs_direction = !checked.directed && options->direction == DIRECTION_UNSET;
    if (draft->needs_direction)
        return FAIL(error,
                    "the graph is undirected: give --direction forward if a -- b means that a "
                    "runs first, or --direction reverse if b does");
    struct dot_graph dot;
    if (!dot_parse(&checked.dot, &dot, &draft->notices, error) ||
        !dot_find_data(&dot, &draft->notices, error))
        return false;
    text_free(&checked.dot);
    dot_add_nodes(&dot, ELEMENT_TASK, &draft->builder);
    dot_add_nodes(&dot, ELEMENT_DATA, &draft->builder);
    if (dot.has_data_nodes && !dot_join_data(&dot, options->direction, &draft->builder, error))
        return false;
    return dot_add_weights(&dot, options, &checked.other_numbers, draft, error) &&
           dot_add_details(&dot, &checked, options, draft, error);
}

static bool read_dot(const char *bytes, size_t length, const struct load_options *given,
                     struct graph_draft *draft, struct error *error)
{
    struct text text = {0};
    struct load_options options = *given;
    struct dot_flags flags;
    if (!encoding_normalise(bytes, length, &text, &draft->notices, error))
        return false;
    dot_flags_read(&flags, text.data, &options);
    const size_t line = flags.line ? line_number(text.data, flags.line) : 0;
    if (!flags.understood)
        text_printf(&draft->notices,
                    "not read: the options in line %zu; it may have --direction, --time-attr, "
                    "--size-attr and --model\n",
                    line);
    const bool read = read_text(&text, &options, draft, error);
    if (flags.has_model)
        draft->builder.default_model = flags.model;
    if (flags.line && flags.understood && read)
        text_printf(&draft->summary, "; options from line %zu", line);
    else if (flags.line && flags.understood && !read)
        error_set(error, "%s (line %zu sets options)", error->message, line);
    dot_flags_free(&flags);
    return read;
}

const struct graph_format format_dot = {.read = read_dot};
