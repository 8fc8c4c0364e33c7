#include "io/dot/dot_details.h"

#include "io/dot/dot_hints.h"
#include "io/dot/dot_label.h"
#include "io/dot/dot_log.h"
#include "io/dot/dot_values.h"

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

static bool read_scratch(const struct dot_graph *dot, const struct load_options *options,
                         struct weights *scratch, struct graph_draft *draft, struct error *error)
{
    const char *const chosen[] = {options->time_attribute, options->size_attribute};
    for (size_t i = 0; i < COUNT_OF(chosen); i++)
        if (chosen[i] && word_is(chosen[i], "scratch"))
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

/* Only a count in a file with data nodes has this meaning: another file may use the name too. */
static void read_unknown_sizes(const struct dot_graph *dot, const char *word,
                               struct graph_draft *draft)
{
    const size_t most_digits = 9;
    const size_t digits = strspn(word, "0123456789");
    if (!dot->has_data_nodes || word[digits] || digits > most_digits) {
        if (*word)
            text_printf(&draft->notices,
                        "not read: unknown_sizes=%s; it counts items, in a file with role=data\n",
                        excerpt(word).text);
        return;
    }
    const size_t count = draft->builder.unknown_sizes = strtoul(word, NULL, 10);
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

bool dot_add_details(const struct dot_graph *dot, struct checked_dot *checked,
                     const struct load_options *options, struct graph_draft *draft,
                     struct error *error)
{
    struct weights scratch = {0};
    if (!read_scratch(dot, options, &scratch, draft, error))
        return false;
    detail_tasks(dot, &scratch, &draft->builder);
    free(scratch.value);
    dot_add_hints(dot, options, draft);
    dot_add_log(dot, text_trim(&checked->workers), options, draft);
    return read_graph_attributes(dot, checked, draft, error);
}
