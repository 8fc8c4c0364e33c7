/* The cells of a table, whatever form it came in, and what its headings say. */
#ifndef CUTWALK_IO_ORDER_SHEET_H
#define CUTWALK_IO_ORDER_SHEET_H

#include "base/text.h"

#include <stdbool.h>

enum role {
    ROLE_NONE,
    ROLE_TASK,
    ROLE_STEP, /* a step, a rank or an order */
    ROLE_START,
    ROLE_END,
    ROLE_DURATION,
    ROLE_HOST,
    ROLE_WORKER,
    ROLE_THREAD,
};

enum clock_format {
    FORMAT_UNSAID,
    FORMAT_HOURS,   /* as in "start (hh:mm)" */
    FORMAT_MINUTES, /* as in "start (mm:ss)" */
};

struct heading {
    enum role role;
    size_t doubt; /* among columns of one role the least wins; 0 for the role's own word alone */
    double unit;  /* in seconds, or 0 if it names none */
    enum clock_format clock;
    bool date; /* it says "date", so the time of day may have a column of its own */
};

/* Goes by the words of a heading in any case: "Start (ms)", "start_time", "WorkerId". */
struct heading heading_read(const char *text);

/* Row 0 holds the headings. A zeroed struct is an empty sheet. */
struct sheet {
    size_t row_count;
    struct sheet_row *rows;
    size_t row_capacity;
    size_t cell_count;
    size_t *cell_at;
    size_t cell_capacity;
    struct text strings;
    char separator; /* '\0' if the cells come from JSON or from a graph */
    bool of_graph;  /* its rows are a graph's tasks */
    bool stored;    /* it is a result or a recording, whose rows are in their order */
    bool exact;     /* its times are not rounded, and in the graph's unit */
    size_t workers; /* the count that such a result gives, or 0 */
};

/* `line` is 0 in JSON. */
void sheet_add_row(struct sheet *sheet, size_t line);
void sheet_add_cell(struct sheet *sheet, const char *text);
void sheet_drop_row(struct sheet *sheet);
void sheet_free(struct sheet *sheet);

size_t sheet_width(const struct sheet *sheet, size_t row);
size_t sheet_line(const struct sheet *sheet, size_t row);
/* "" beyond the end of the row, and for the column NONE. */
const char *sheet_cell(const struct sheet *sheet, size_t row, size_t column);

#endif
