/* When the rows of a table run: their steps, and their starts and ends in the graph's unit. */
#ifndef CUTWALK_IO_ORDER_ROW_TIMES_H
#define CUTWALK_IO_ORDER_ROW_TIMES_H

#include "io/order/order_reader.h"

/* What a few additions of doubles, or a spreadsheet's 15 digits, may have lost of a time. */
#define LOG_ROUNDING 1e-14

/* Of an entry. NaN where it has no value, which only a task that takes no time may lack. */
struct row_time {
    double step;
    double start; /* from the first */
    double end;
    /* An end may pass a start by less than the larger of their two slacks, and only touch it. */
    double start_slack;
    double end_slack;
};

struct row_times {
    struct row_time *rows;
    const char *step_heading; /* NULL if no such column was read */
    const char *start_heading;
    bool step_leads; /* the steps, not the starts, give the order of a sequence */
    bool own_ends;   /* they come from the table, not from the graph's times */
    enum unit unit;
    struct text order_notices; /* for a reader of the order alone */
    struct text run_notices;   /* for a reader of the run */
    struct error no_run;       /* why the table is no run, or "" */
};

/* The entries' names must be resolved to tasks. O(n log n + m). */
void row_times_read(struct row_times *times, const struct order_names *names);
void row_times_free(struct row_times *times);

/* Whether a log may leave a task out: it takes no time, or only the log has times. */
static inline bool may_be_left_out(const struct graph *graph, size_t task, bool own_ends)
{
    return graph->time[task] == 0 || (graph->untimed && own_ends);
}

/* Whether a task that starts at `next` may follow one that ends at `last` without overlap. */
bool row_follows(const struct row_time *next, const struct row_time *last);

#endif
