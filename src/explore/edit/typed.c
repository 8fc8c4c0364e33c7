#include "explore/edit/typed.h"

#include "base/string_set.h"
#include "base/words.h"
#include "io/text/quantity.h"

#include <string.h>

bool typed_weight(const char *text, enum unit kind, struct builder *builder, double *weight,
                  struct error *error)
{
    const char *what = kind == UNIT_SECONDS ? "time" : "size";
    struct quantity quantity;
    struct error reason;
    if (!quantity_parse(text, kind, &quantity, &reason))
        return FAIL(error, "the %s \"%s\" %s", what, excerpt(text).text, reason.message);
    if (quantity.value < 0)
        return FAIL(error, "the %s %s is negative: type 0 or more", what, excerpt(text).text);
    *weight = quantity.value + 0.0; /* which turns -0 into 0 */
    if (quantity.unit != UNIT_NONE)
        *(kind == UNIT_SECONDS ? &builder->time_unit : &builder->size_unit) = quantity.unit;
    return true;
}

struct number_text typed_form(double weight, enum unit unit)
{
    const struct number_text readable = number_readable(weight, unit);
    struct quantity back;
    const bool same = quantity_parse(readable.text, unit, &back, NULL) && back.value == weight;
    return same ? readable : number_exact(weight);
}

bool typed_word(const char **line, bool number, struct text *word)
{
    const char *start = skip_spaces(*line);
    const bool quoted = *start == '"' && strchr(start + 1, '"');
    const char *end = quoted ? strchr(++start, '"') : start + strcspn(start, " ");
    if (number && !quoted && is_letter(*skip_spaces(end)) && is_digit(end[-1]))
        end = skip_spaces(end) + strcspn(skip_spaces(end), " ");
    text_set_bytes(word, start, (size_t)(end - start));
    *line = end + quoted;
    return word->length > 0;
}

static const char *name_of(const struct graph *graph, size_t index, bool label)
{
    if (index < graph->task_count)
        return label ? graph_label(graph, index) : graph_name(graph, index);
    return (label ? item_label : item_name)(graph, MODEL_WSC, index - graph->task_count);
}

static size_t find(const struct graph *graph, const char *name, size_t first, size_t count)
{
    for (size_t by_label = 0; by_label < 2; by_label++)
        for (size_t index = 0; index < count; index++)
            if (strcmp(name_of(graph, first + index, by_label), name) == 0)
                return index;
    return NONE;
}

struct named typed_lookup(const struct graph *graph, const char *name, bool data_first)
{
    const size_t task = find(graph, name, 0, graph->task_count);
    const size_t node = find(graph, name, graph->task_count, graph->node_count);
    return task == NONE || (data_first && node != NONE) ? (struct named){NONE, node}
                                                        : (struct named){task, NONE};
}

bool typed_name(const struct graph *graph, const char *text, size_t length, bool data_first,
                struct named *named, struct error *error)
{
    struct text copy = {0};
    text_add_bytes(&copy, text, length);
    const char *name = text_trim(&copy);
    *named = typed_lookup(graph, name, data_first);
    struct text bare = {0};
    if (named->task == NONE && named->node == NONE && *name == '"' &&
        typed_word(&name, false, &bare))
        *named = typed_lookup(graph, name = bare.data, data_first);
    const bool found = named->task != NONE || named->node != NONE;
    struct nearest nearest = {.typed = name};
    for (size_t index = 0; !found && index < graph->task_count + graph->node_count; index++)
        nearest_offer(&nearest, name_of(graph, index, true));
    if (!found)
        error_set(error, "no task%s is called \"%s\"%s%s", graph->node_count ? " or item" : "",
                  excerpt(name).text, nearest.best ? "; the nearest is " : "",
                  nearest.best ? excerpt(nearest.best).text : "");
    text_free(&bare);
    text_free(&copy);
    return found;
}

struct phrase typed_free_name(const struct graph *graph, const char *stem, size_t from)
{
    struct string_set taken = {0};
    for (size_t turn = 0; turn < 2 * (graph->task_count + graph->node_count); turn++)
        if (starts_with(name_of(graph, turn / 2, turn % 2), stem))
            string_set_add(&taken, name_of(graph, turn / 2, turn % 2));
    struct phrase name;
    do
        name = phrase_of("%s%zu", stem, from++);
    while (string_set_find(&taken, name.text) != NONE);
    string_set_free(&taken);
    return name;
}
