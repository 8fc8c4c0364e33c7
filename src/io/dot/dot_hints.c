#include "io/dot/dot_hints.h"

#include "io/dot/dot_precheck.h"
#include "io/text/quantity.h"

#include <string.h>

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

void dot_add_hints(const struct dot_graph *dot, const struct load_options *options,
                   struct graph_draft *draft)
{
    note_labels(dot, options, draft);
    note_legend(dot, &draft->notices);
}
