#include "io/dot/dot_log.h"

#include "io/dot/dot_precheck.h"
#include "io/dot/dot_values.h"

#include <string.h>

static bool is_weight(const char *name, const struct load_options *options)
{
    return (options->time_attribute && word_is(name, options->time_attribute)) ||
           (options->size_attribute && word_is(name, options->size_attribute));
}

static size_t count_of(const char *text)
{
    const size_t most_digits = 9;
    const size_t digits = strspn(text, "0123456789");
    return text[digits] || digits > most_digits ? 0 : strtoul(text, NULL, 10);
}

static void add_cell(struct text *log, const char *cell, bool last)
{
    const size_t from = log->length;
    text_add(log, cell);
    for (size_t at = from; at < log->length; at++)
        log->data[at] = (char)(strchr("\t\n", log->data[at]) ? ' ' : log->data[at]);
    text_add(log, last ? "\n" : "\t");
}

void dot_add_log(const struct dot_graph *dot, const char *workers,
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
    builder_set_log(&draft->builder, log.data, count_of(workers));
    text_free(&log);
    text_free(&value);
}
