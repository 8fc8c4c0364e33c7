#include "io/dot/dot_read.h"

#include "io/dot/dot_data.h"
#include "io/dot/dot_details.h"
#include "io/dot/dot_label.h"
#include "io/dot/dot_precheck.h"
#include "io/dot/dot_weights.h"
#include "io/file/encoding.h"

#include <string.h>

void dot_known_attributes(const struct load_options *options, const char **names)
{
    static const char *const basic[] = {"style", "key",  "shape",   "label", "xlabel", "task_label",
                                        "role",  "keep", "scratch", "kind",  "where"};
    _Static_assert(COUNT_OF(basic) + MOST_WEIGHT_NAMES <= MOST_KNOWN_ATTRIBUTES, "too many");
    memcpy(names, basic, sizeof basic);
    dot_weight_names(options, names + COUNT_OF(basic));
}

static bool read_dot(const char *bytes, size_t length, const struct load_options *options,
                     struct graph_draft *draft, struct error *error)
{
    const char *wanted[MOST_KNOWN_ATTRIBUTES + 1] = {0};
    dot_known_attributes(options, wanted);
    struct text text = {0};
    struct checked_dot checked;
    if (!encoding_normalise(bytes, length, &text, &draft->notices, error) ||
        !dot_precheck(text.data, wanted, &checked, &draft->notices, error))
        return false;
    text_free(&text);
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

const struct graph_format format_dot = {.read = read_dot};
