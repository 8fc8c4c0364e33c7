#include "io/order/order_reader.h"

#include "base/alloc.h"
#include "base/sort.h"
#include "base/words.h"

#include <string.h>

enum {
    MOST_ENTRIES = 10000000
};

/* A number could be a slip for another task's name, and a label that starts with a task's name
 * would change where a list is cut. Neither stands for its task. */
static void add_label(struct order_names *names, size_t task, const char *label, struct text *word)
{
    text_set_bytes(word, label, strcspn(label, " ,;"));
    if (!label[strspn(label, "0123456789.")] ||
        string_set_find(&names->known, text_string(word)) < names->graph->task_count)
        return;
    const size_t before = names->labels.count;
    const size_t number = string_set_add(&names->labels, label);
    const bool shared = number < before && names->task_of_label[number] != task;
    names->task_of_label[number] = shared ? NONE : task;
}

void order_names_init(struct order_names *names, const struct graph *graph, struct text *notices)
{
    *names = (struct order_names){.graph = graph,
                                  .task_of_label = NEW(size_t, 2 * graph->task_count),
                                  .task_column = NONE,
                                  .notices = notices};
    for (size_t task = 0; task < graph->task_count; task++)
        string_set_add(&names->known, graph_name(graph, task));
    for (size_t node = 0; node < graph->node_count; node++)
        string_set_add(&names->known, item_name(graph, MODEL_WSC, node));
    names->graph_names = names->known.count;
    struct text word = {0};
    for (size_t task = 0; task < graph->task_count; task++) {
        if (graph->label_at[task] != graph->name_at[task])
            add_label(names, task, graph_long_label(graph, task), &word);
        if (graph->short_tasks.count > 0)
            add_label(names, task, graph_label(graph, task), &word);
    }
    text_free(&word);
}

void order_names_free(struct order_names *names)
{
    string_set_free(&names->known);
    string_set_free(&names->labels);
    free(names->task_of_label);
    free(names->entries);
    sheet_free(&names->sheet);
}

size_t order_names_labelled(const struct order_names *names, const char *label)
{
    const size_t number = string_set_find(&names->labels, label);
    return number == NONE ? NONE : names->task_of_label[number];
}

bool order_names_knows(const struct order_names *names, const char *word)
{
    return string_set_find(&names->known, word) < names->graph_names ||
           order_names_labelled(names, word) != NONE;
}

/* Text and CSV show control characters as escapes. Returns the task of such a name, or NONE. */
static size_t find_escaped(struct reader *reader, const char *name)
{
    const struct string_set *known = &reader->names->known;
    const size_t count = reader->names->graph_names;
    if (!strchr(name, '\\') || string_set_find(known, name) < count)
        return NONE;
    if (!reader->task_shown) {
        struct text shown = {0};
        reader->task_shown = NEW(size_t, count);
        for (size_t task = 0; task < count; task++) {
            text_clear(&shown);
            text_add_printable(&shown, string_set_at(known, task));
            reader->task_shown[string_set_add(&reader->shown, text_string(&shown))] = task;
        }
        text_free(&shown);
    }
    const size_t number = string_set_find(&reader->shown, name);
    return number == NONE ? NONE : reader->task_shown[number];
}

bool reader_add_entry(struct reader *reader, const char *name)
{
    struct order_names *names = reader->names;
    if (names->count == MOST_ENTRIES)
        return FAIL(reader->error, "the order has more names than the limit of 10,000,000");
    RESERVE(names->entries, names->capacity, names->count + 1);
    const size_t escaped = find_escaped(reader, name);
    const size_t number = escaped != NONE ? escaped : string_set_add(&names->known, name);
    names->entries[names->count++] = (struct order_entry){number, reader->line, 0};
    return true;
}

bool reader_word_is_known(const struct reader *reader)
{
    return order_names_knows(reader->names, text_string(&reader->word));
}

void reader_cut_word(struct reader *reader, const char *end)
{
    text_set_bytes(&reader->word, reader->at, (size_t)(end - reader->at));
    text_trim(&reader->word);
}

void reader_move_to(struct reader *reader, const char *end)
{
    for (; reader->at < end; reader->at++)
        reader->line += *reader->at == '\n';
}

void reader_skip_line(struct reader *reader)
{
    reader->at += strcspn(reader->at, "\n");
}

void order_names_note_sorted(struct order_names *names, const char *rank_name)
{
    text_printf(names->notices,
                "the rows are taken in the order of their `%s`, not as they stand\n",
                excerpt(rank_name).text);
}

void order_names_sort(struct order_names *names, const double *ranks, const char *rank_name)
{
    bool sorted = true;
    for (size_t row = 1; row < names->count; row++)
        sorted &= ranks[row - 1] <= ranks[row];
    if (sorted)
        return;
    sort_array(names->entries, names->count, sizeof *names->entries, by_increasing_key, ranks);
    order_names_note_sorted(names, rank_name);
}
