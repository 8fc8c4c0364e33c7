/* A position in an order file, and what the readers of its forms share. */
#ifndef CUTWALK_IO_ORDER_ORDER_READER_H
#define CUTWALK_IO_ORDER_ORDER_READER_H

#include "base/string_set.h"

struct order_entry {
    size_t name; /* its number in `known` */
    size_t line; /* 0 in JSON */
};

struct order_names {
    struct string_set known; /* the graph's names; those that it lacks are added after them */
    struct order_entry *entries;
    size_t count;
    size_t capacity;
    const char *sorted_by; /* the column by which rows had to be sorted, or NULL */
};

/* Sorts the entries by their ranks, unless one of these is NaN. Ties keep their places. */
void order_names_sort(struct order_names *names, const double *ranks, const char *rank_name);

struct reader {
    struct order_names *names;
    size_t task_count;
    size_t longest_name;
    bool names_have_spaces;
    const char *at;
    size_t line;
    struct text word;
    struct string_set shown; /* the names as they are printed; filled when first needed */
    size_t *task_shown;
    struct error *error;
};

/* Adds a name to the order, as standing on the current line. */
bool reader_add_entry(struct reader *reader, const char *name);
bool reader_word_is_known(const struct reader *reader);
/* Sets the word to the text up to `end`, without the spaces at its end. */
void reader_cut_word(struct reader *reader, const char *end);
void reader_move_to(struct reader *reader, const char *end);
/* Stops before the line's end. */
void reader_skip_line(struct reader *reader);

#endif
