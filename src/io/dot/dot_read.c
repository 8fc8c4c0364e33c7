#include "io/dot/dot_read.h"

#include "io/dot/dot_data.h"
#include "io/dot/dot_details.h"
#include "io/dot/dot_flags.h"
#include "io/dot/dot_label.h"
#include "io/dot/dot_precheck.h"
#include "io/dot/dot_token.h"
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
