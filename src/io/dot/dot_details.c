#include "io/dot/dot_details.h"

#include "io/dot/dot_label.h"
#include "io/dot/dot_values.h"
#include "io/text/quantity.h"

#include <string.h>

/* Whether some task's scratch starts as a number does, unlike scratch="/tmp" or scratch=true. */
static bool scratch_is_a_size(const struct dot_graph *dot)
{
    const struct dot_column column = dot_column(dot, ELEMENT_TASK, "scratch");
    struct text value = {0};
    bool found = false;
    for (size_t task = 0; !found && task < dot->count[ELEMENT_TASK]; task++) {
        column_value(column, task, &value);
        const char *word = skip_spaces(value.data);
        found = is_digit(word[strspn(word, "+-.")]);
    }
    text_free(&value);
    return found;
}

static bool is_weight(const char *name, const struct load_options *options)
{
    return (options->time_attribute && word_is(name, options->time_attribute)) ||
           (options->size_attribute && word_is(name, options->size_attribute));
}

static bool read_scratch(const struct dot_graph *dot, const struct load_options *options,
                         struct weights *scratch, struct graph_draft *draft, struct error *error)
{
    if (is_weight("scratch", options))
        return true;
    if (dot_uses(dot, ELEMENT_DATA, "scratch"))
        text_add(&draft->notices, "not read: `scratch` on items; it belongs on a task\n");
    if (!dot_uses(dot, ELEMENT_TASK, "scratch"))
        return true;
    if (!dot->has_data_nodes && !scratch_is_a_size(dot)) {
        text_add(&draft->notices, "not read: `scratch`, which holds no size such as \"8 MB\"\n");
        return true;
    }
    scratch->attribute = "scratch";
    if (!weights_read(scratch, dot, ELEMENT_TASK, UNIT_BYTES, &draft->notices, error))
        return false;
    const size_t tasks = dot->count[ELEMENT_TASK] - scratch->missing;
    text_printf(&draft->summary, "; scratch on %zu task%s", tasks, plural(tasks));
    if (scratch->unit != UNIT_NONE)
        draft->builder.size_unit = scratch->unit;
    return true;
}

static void detail_tasks(const struct dot_graph *dot, const struct weights *scratch,
                         struct builder *builder)
{
    const struct dot_column kinds = dot_column(dot, ELEMENT_TASK, "kind");
    const struct dot_column labels = dot_column(dot, ELEMENT_TASK, "label");
    const struct dot_column places = dot_column(dot, ELEMENT_TASK, "where");
    const bool by_label = !kinds.symbol && dot_labels_have_kinds(dot);
    if (!scratch->value && !kinds.symbol && !places.symbol && !by_label)
        return;
    struct text kind = {0};
    struct text where = {0};
    for (size_t task = 0; task < builder->task_count; task++) {
        column_value(by_label ? labels : kinds, task, &kind);
        if (by_label)
            dot_cut_to_first_line(&kind);
        column_value(places, task, &where);
        builder_detail_task(builder, task, scratch->value ? weight_of(scratch, task) : 0, kind.data,
                            where.data);
    }
    text_free(&kind);
    text_free(&where);
}

/* NONE unless the text is a count. An empty one is 0. */
static size_t count_of(const char *text)
{
    const size_t most_digits = 9;
    const size_t digits = strspn(text, "0123456789");
    return text[digits] || digits > most_digits ? NONE : strtoul(text, NULL, 10);
}

/* Only a count in a file with data nodes has this meaning: another file may use the name too. */
static void read_unknown_sizes(const struct dot_graph *dot, const char *word,
                               struct graph_draft *draft)
{
    const size_t count = count_of(word);
    if (!dot->has_data_nodes || count == NONE) {
        if (*word)
            text_printf(&draft->notices,
                        "not read: unknown_sizes=%s; it counts items, in a file with role=data\n",
                        excerpt(word).text);
        return;
    }
    draft->builder.unknown_sizes = count;
    if (count > 0)
        text_printf(&draft->notices,
                    "%zu unknown size%s: each counts as 0 or as a guess, so the figures may be too "
                    "low and no order is called optimal\n",
                    count, plural(count));
}

static bool read_graph_attributes(const struct dot_graph *dot, struct checked_dot *checked,
                                  struct graph_draft *draft, struct error *error)
{
    const char *rule = text_trim(&checked->free_rule);
    const char *order = text_trim(&checked->order);
    if (word_is(rule, free_rule_key(FREE_AT_END))) {
        draft->builder.free_rule = FREE_AT_END;
    } else if (*rule && !word_is(rule, free_rule_key(FREE_AT_START))) {
        error_set(error, "free=%s is neither start nor end", excerpt(rule).text);
        if (dot->has_data_nodes)
            return false;
        text_printf(&draft->notices, "not read: %s\n", error->message);
    }
    draft->builder.recorded = word_is(order, "recorded");
    if (*order && !draft->builder.recorded)
        text_printf(&draft->notices, "not read: order=%s; only order=recorded has a meaning\n",
                    excerpt(order).text);
    read_unknown_sizes(dot, text_trim(&checked->unknown_sizes), draft);
    if (checked->set_in_subgraph)
        text_add(&draft->notices, "not read: `free` or `order` in a subgraph; they hold for the "
                                  "whole graph, so set them outside\n");
    return true;
}

static void add_cell(struct text *log, const char *cell, bool last)
{
    const size_t from = log->length;
    text_add(log, cell);
    for (size_t at = from; at < log->length; at++)
        log->data[at] = (char)(strchr("\t\n", log->data[at]) ? ' ' : log->data[at]);
    text_add(log, last ? "\n" : "\t");
}

/* The run that a graph's tasks may carry: their starts, and perhaps their ends and workers. It is
 * only copied here, and read like any table by io/order. `workers` is the graph's attribute, as it
 * is written. */
static void dot_add_log(const struct dot_graph *dot, const char *workers,
                        const struct load_options *options, struct graph_draft *draft)
{
    const char *names[RUN_ATTRIBUTE_COUNT];
    struct dot_column columns[RUN_ATTRIBUTE_COUNT];
    size_t count = 0;
    for (const char *const *name = dot_run_attributes; *name; name++) {
        const bool starts = starts_with(*name, "start");
        if ((starts || count > 0) && !is_weight(*name, options) &&
            dot_uses(dot, ELEMENT_TASK, *name)) {
            names[count] = *name;
            columns[count++] = dot_column(dot, ELEMENT_TASK, *name);
        }
    }
    if (count == 0)
        return;
    struct text log = {0};
    struct text value = {0};
    for (size_t i = 0; i < count; i++)
        add_cell(&log, names[i], i + 1 == count);
    for (size_t task = 0; task < dot->count[ELEMENT_TASK]; task++) {
        for (size_t i = 0; i < count; i++) {
            column_value(columns[i], task, &value);
            add_cell(&log, text_trim(&value), i + 1 == count);
        }
    }
    builder_set_log(&draft->builder, log.data, count_of(workers) == NONE ? 0 : count_of(workers));
    text_free(&log);
    text_free(&value);
}

/* Whether most tasks or edges have a number for a label, and not just the one in their name. */
static bool labels_are_numbers(const struct dot_graph *dot, enum element element, enum unit kind)
{
    const struct dot_column labels = dot_column(dot, element, "label");
    struct text label = {0};
    struct text name = {0};
    size_t numbers = 0;
    bool own = false;
    for (size_t i = 0; labels.symbol && i < dot->count[element]; i++) {
        struct quantity number;
        column_value(labels, i, &label);
        if (!quantity_parse(label.data, kind, &number, NULL))
            continue;
        numbers++;
        if (element == ELEMENT_TASK)
            dot_node_name(dot, i, &name);
        const char *serial = strpbrk(text_string(&name), "0123456789");
        own |= !serial || strcmp(serial, label.data) != 0;
    }
    text_free(&label);
    text_free(&name);
    return own && 2 * numbers > dot->count[element];
}

static void note_labels(const struct dot_graph *dot, const struct load_options *options,
                        struct graph_draft *draft)
{
    if (options->size_attribute && word_is(options->size_attribute, "label"))
        return;
    if (draft->builder.untimed && labels_are_numbers(dot, ELEMENT_TASK, UNIT_SECONDS))
        text_add(&draft->notices, "not read: the tasks' labels, which are numbers; if they are "
                                  "times, give --time-attr label\n");
    if (!dot->has_data_nodes && !*draft->read_from.node_size.text &&
        !*draft->read_from.edge_size.text && labels_are_numbers(dot, ELEMENT_EDGE, UNIT_BYTES))
        text_add(&draft->notices, "not read: the edges' labels, which are numbers; if they are "
                                  "sizes, give --size-attr label\n");
}

/* A node without edges that is called a legend, or is bare text among nodes that have edges. */
static void mark_notes(const struct dot_graph *dot, bool *is_legend)
{
    static const char *const bare[] = {"plaintext", "plain", "none", "note", NULL};
    const struct dot_column shapes = dot_column(dot, ELEMENT_TASK, "shape");
    bool *joined = NEW(bool, dot->count[ELEMENT_TASK] + dot->count[ELEMENT_DATA]);
    bool bare_tasks = dot->count[ELEMENT_EDGE] == 0;
    struct text word = {0};
    for (size_t edge = 0; edge < dot->count[ELEMENT_EDGE]; edge++)
        joined[dot->tail[edge]] = joined[dot->head[edge]] = true;
    for (size_t task = 0; shapes.symbol && task < dot->count[ELEMENT_TASK]; task++) {
        column_value(shapes, task, &word);
        bare_tasks |= joined[task] && word_among(word.data, bare) != NONE;
    }
    for (size_t task = 0; task < dot->count[ELEMENT_TASK]; task++) {
        if (joined[task])
            continue;
        column_value(shapes, task, &word);
        is_legend[task] |= !bare_tasks && word_among(word.data, bare) != NONE;
        dot_node_name(dot, task, &word);
        is_legend[task] |= dot_says_legend(word.data) && !word_is(word.data, "key");
    }
    free(joined);
    text_free(&word);
}

static void note_legend(const struct dot_graph *dot, struct text *notices)
{
    const size_t most_named = 20;
    bool *is_legend = NEW(bool, dot->count[ELEMENT_TASK] + dot->count[ELEMENT_DATA]);
    dot_mark_legends(dot, is_legend);
    /* A part that feeds the rest of the graph is work, whatever it is called. */
    bool apart = true;
    for (size_t edge = 0; edge < dot->count[ELEMENT_EDGE]; edge++)
        apart &= is_legend[dot->tail[edge]] == is_legend[dot->head[edge]];
    if (!apart)
        memset(is_legend, 0, dot->count[ELEMENT_TASK] * sizeof *is_legend);
    mark_notes(dot, is_legend);
    struct text names = {0};
    size_t count = 0;
    for (size_t task = 0; task < dot->count[ELEMENT_TASK]; task++)
        if (is_legend[task] && count++ < most_named)
            text_printf(&names, "%s%s", count > 1 ? ", " : "", dot_node_excerpt(dot, task).text);
    if (count > 0 && count < dot->count[ELEMENT_TASK])
        text_printf(notices, "what looks like a legend counts as %zu task%s: remove %s%s\n", count,
                    plural(count), names.data, count > most_named ? " and the rest" : "");
    text_free(&names);
    free(is_legend);
}

bool dot_add_details(const struct dot_graph *dot, struct checked_dot *checked,
                     const struct load_options *options, struct graph_draft *draft,
                     struct error *error)
{
    struct weights scratch = {0};
    if (!read_scratch(dot, options, &scratch, draft, error))
        return false;
    detail_tasks(dot, &scratch, &draft->builder);
    free(scratch.value);
    /* What a drawing says and the reader does not take. */
    note_labels(dot, options, draft);
    note_legend(dot, &draft->notices);
    dot_add_log(dot, text_trim(&checked->workers), options, draft);
    return read_graph_attributes(dot, checked, draft, error);
}
