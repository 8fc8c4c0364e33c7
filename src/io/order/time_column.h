/* One column of a table, read as steps or as times. */
#ifndef CUTWALK_IO_ORDER_TIME_COLUMN_H
#define CUTWALK_IO_ORDER_TIME_COLUMN_H

#include "io/order/order_reader.h"
#include "io/text/moment.h"

struct time_column {
    const char *heading;    /* NULL if the table has no such column that can be read */
    struct moment *moments; /* of an entry; `rest` is NaN where there is no value */
    double unit;            /* the seconds in a bare 1, or 0 if nothing tells */
    double tick;            /* the finest of its values' last digits */
    bool bare;              /* all its values are bare numbers */
    bool may_be_minutes;    /* some are like 1:30, and its heading does not say what that is */
    struct error fault;     /* why a column of the role was not read, or "" */
    struct error doubt;     /* which of two readings was taken, or "" */
    bool doubt_matters;     /* the other reading gives another order */
};

/* The column with a role whose heading is the surest after that of `after`, or NONE. `after` is
 * NONE for the first. */
size_t column_with_role(const struct order_names *names, enum role role, size_t after);

/* One style holds for a whole table. */
struct column_style {
    unsigned style;
    unsigned settled; /* the bits of it that are known */
};

/* What the spelling of the table's values proves. */
struct column_style column_style_find(const struct order_names *names);
/* Reads the surest column of a role that can be read, and settles what it needs of the style. The
 * entries' names must be resolved to tasks. `may_lack` says of each whether it needs no value. */
void time_column_read(struct time_column *column, const struct order_names *names, enum role role,
                      const bool *may_lack, struct column_style *style);

/* "line 5", or in JSON "entry 4". */
struct error place_of_row(const struct order_names *names, size_t row);

#endif
