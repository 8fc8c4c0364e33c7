/* A position in an order file, and what the readers of its forms share. */
#ifndef CUTWALK_IO_ORDER_ORDER_READER_H
#define CUTWALK_IO_ORDER_ORDER_READER_H

#include "graph/graph.h"
#include "io/order/sheet.h"

struct order_entry {
    size_t name; /* its number in `known` */
    size_t line; /* 0 in JSON */
    size_t row;  /* of the sheet, or 0 */
};

struct order_names {
    const struct graph *graph;
    /* The names of the graph's tasks, then those of its items, then those that it lacks. */
    struct string_set known;
    size_t graph_names;
    struct string_set labels; /* of tasks, long and short */
    size_t *task_of_label;    /* NONE if several have it */
    struct order_entry *entries;
    size_t count;
    size_t capacity;
    struct sheet sheet; /* if the file is a table; its rows become the entries */
    size_t task_column;
    struct text *notices;
};

void order_names_init(struct order_names *names, const struct graph *graph, struct text *notices);
void order_names_free(struct order_names *names);
/* The one task that has this label, or NONE. */
size_t order_names_labelled(const struct order_names *names, const char *label);
/* Whether a word is a name of the graph, or a task's label. */
bool order_names_knows(const struct order_names *names, const char *word);
/* Sorts the entries by their ranks. Ties keep their places. */
void order_names_sort(struct order_names *names, const double *ranks, const char *rank_name);
void order_names_note_sorted(struct order_names *names, const char *rank_name);

struct reader {
    struct order_names *names;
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
