#include "io/order/order_reader.h"

#include "base/alloc.h"
#include "base/sort.h"
#include "base/words.h"

#include <math.h>
#include <string.h>

enum {
    MOST_ENTRIES = 10000000
};

/* Text and CSV show control characters as escapes. Returns the task of such a name, or NONE. */
static size_t find_escaped(struct reader *reader, const char *name)
{
    const struct string_set *known = &reader->names->known;
    if (!strchr(name, '\\') || string_set_find(known, name) < reader->task_count)
        return NONE;
    if (!reader->task_shown) {
        struct text shown = {0};
        reader->task_shown = NEW(size_t, reader->task_count);
        for (size_t task = 0; task < reader->task_count; task++) {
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
    names->entries[names->count++] = (struct order_entry){number, reader->line};
    return true;
}

bool reader_word_is_known(const struct reader *reader)
{
    return string_set_find(&reader->names->known, text_string(&reader->word)) < reader->task_count;
}

void reader_cut_word(struct reader *reader, const char *end)
{
    text_clear(&reader->word);
    text_add_bytes(&reader->word, reader->at, (size_t)(end - reader->at));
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

void order_names_sort(struct order_names *names, const double *ranks, const char *rank_name)
{
    bool sorted = true;
    for (size_t row = 0; row < names->count; row++) {
        if (isnan(ranks[row]))
            return;
        sorted &= row == 0 || ranks[row - 1] <= ranks[row];
    }
    if (sorted)
        return;
    size_t *rows = indices_up_to(names->count);
    sort_indices(rows, names->count, by_increasing_key, ranks);
    struct order_entry *before = COPY(struct order_entry, names->entries, names->count);
    for (size_t row = 0; row < names->count; row++)
        names->entries[row] = before[rows[row]];
    free(before);
    names->sorted_by = rank_name;
    free(rows);
}
