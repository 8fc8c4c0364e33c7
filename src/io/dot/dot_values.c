#include "io/dot/dot_values.h"

#include "base/alloc.h"
#include "io/text/quantity.h"

#include <math.h>

bool marks_no_data(const char *value)
{
    value = skip_spaces(value);
    return starts_with(value, "-1") && !*skip_spaces(value + 2);
}

size_t dot_count_values(const struct dot_graph *dot, enum element element, const char *name,
                        bool marks, size_t most)
{
    const struct dot_column column = dot_column(dot, element, name);
    struct text value = {0};
    size_t count = 0;
    for (size_t i = 0; column.symbol && i < dot->count[element] && count < most; i++) {
        column_value(column, i, &value);
        count += *skip_spaces(value.data) && (marks || !marks_no_data(value.data));
    }
    text_free(&value);
    return count;
}

bool dot_uses(const struct dot_graph *dot, enum element element, const char *name)
{
    return dot_count_values(dot, element, name, true, 1) > 0;
}

bool dot_refuse_value(const struct dot_graph *dot, enum element element, size_t index,
                      const char *name, struct error *error)
{
    struct text value = {0};
    column_value(dot_column(dot, element, name), index, &value);
    error_set(error, "%s=\"%s\" %s", excerpt(name).text, excerpt(value.data).text, error->message);
    text_free(&value);
    if (element == ELEMENT_TASK)
        return FAIL(error, "task %s: %s", dot_node_excerpt(dot, index).text, error->message);
    if (element == ELEMENT_DATA)
        return FAIL(error, "item %s: %s",
                    dot_node_excerpt(dot, dot->count[ELEMENT_TASK] + index).text, error->message);
    return FAIL(error, "edge %s -> %s: %s", dot_node_excerpt(dot, dot->tail[index]).text,
                dot_node_excerpt(dot, dot->head[index]).text, error->message);
}

static bool read_weight(const char *text, enum element element, enum unit kind,
                        struct quantity *weight, struct error *error)
{
    if (!quantity_parse(text, kind, weight, error))
        return false;
    return weight->value >= 0 || (element == ELEMENT_EDGE && weight->value == NO_DATA) ||
           FAIL(error, "is negative: write 0 or more%s",
                element == ELEMENT_EDGE ? ", or -1 for a dependency without data" : "");
}

bool weights_read(struct weights *weights, const struct dot_graph *dot, enum element element,
                  enum unit kind, struct text *notices, struct error *error)
{
    if (!weights->attribute)
        return true;
    const struct dot_column column = dot_column(dot, element, weights->attribute);
    struct text value = {0};
    size_t in_flop = NONE;
    size_t in_seconds = NONE;
    weights->value = NEW(double, dot->count[element]);
    for (size_t i = 0; i < dot->count[element]; i++) {
        column_value(column, i, &value);
        struct quantity weight = {.value = NAN};
        if (!*skip_spaces(value.data))
            weights->missing++;
        else if (!read_weight(value.data, element, kind, &weight, error))
            return dot_refuse_value(dot, element, i, weights->attribute, error);
        weights->controls += weight.value == NO_DATA;
        weights->value[i] = weight.value;
        if (weight.unit != UNIT_NONE)
            weights->unit = weight.unit;
        if (weight.flop)
            in_flop = min_size(in_flop, i);
        if (weight.unit == UNIT_SECONDS)
            in_seconds = min_size(in_seconds, i);
    }
    if (in_flop != NONE && in_seconds != NONE)
        text_printf(notices,
                    "task %s has its time in flop and task %s in seconds: these units do not add "
                    "up, and each flop counts as a second; give all times in one of them\n",
                    dot_node_excerpt(dot, in_flop).text, dot_node_excerpt(dot, in_seconds).text);
    text_free(&value);
    return true;
}

double weight_of(const struct weights *weights, size_t index)
{
    if (!weights->value)
        return 1;
    return isnan(weights->value[index]) ? 0 : weights->value[index];
}

void weights_note_missing(const struct weights *weights, const char *owner, struct text *notices)
{
    if (weights->missing > 0)
        text_printf(notices, "%zu %s%s no `%s`: taken as 0\n", weights->missing, owner,
                    weights->missing == 1 ? " has" : "s have", excerpt(weights->attribute).text);
}
