/* Which rows a drawing of the order has, when there is no room for all: the current task, whoever
 * made what matters most in the cut, and the steps around the current one. */
#ifndef CUTWALK_EXPLORE_PICTURE_RAIL_ROWS_H
#define CUTWALK_EXPLORE_PICTURE_RAIL_ROWS_H

#include "explore/picture/costly.h"
#include "explore/picture/selection.h"

/* So many of the largest items of the cut come before all but the selection. */
#define LARGEST_NAMED 3

/* In the order in which they stand. */
enum row_type {
    ROW_KIND,  /* all items of a kind, folded into one rail */
    ROW_INPUT, /* an item that no task makes */
    ROW_STEP,
};

struct rail_row {
    enum row_type type;
    size_t index; /* a place in the frontier's kinds, an item, or a step */
};

struct rail_rows {
    struct rail_row *list; /* by type, and then by index */
    size_t count;
};

/* At most `most` rows, and at least the current task's. With room for every task and input, those
 * are the rows. The cost grows with the rows, not with the graph. */
struct rail_rows rail_rows_choose(const struct selection *selection, const struct costly *costly,
                                  size_t most);
/* The place of a row, or NONE. */
size_t rail_rows_find(const struct rail_rows *rows, struct rail_row row);
/* The row at which an item's own rail would begin. */
struct rail_row rail_row_of_origin(const struct session *session, size_t item);

#endif
