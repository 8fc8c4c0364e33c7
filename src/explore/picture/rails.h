/* The order as rows, with a rail for each item from its producer to its last reader. Rails never
 * cross, and each begins at a row that names it. What has no row or no column is counted. */
#ifndef CUTWALK_EXPLORE_PICTURE_RAILS_H
#define CUTWALK_EXPLORE_PICTURE_RAILS_H

#include "explore/picture/rail_rows.h"

enum rail_type {
    RAIL_ITEM,
    RAIL_KIND,
    RAIL_NO_DATA, /* from a task to those that wait for it and read nothing of it */
};

struct rail {
    enum rail_type type;
    size_t index; /* an item, a kind or a task */
    size_t first; /* its rows */
    size_t last;
    bool ends; /* its last row reads it last, so that row's own rail may take its column */
    size_t column;
};

enum rail_mark {
    RAIL_BLANK,
    RAIL_PASSES,
    RAIL_BEGINS,
    RAIL_READ,
    RAIL_READ_LAST,
    RAIL_HANDED_ON, /* the row reads what comes from above, and its own goes on below */
};

struct rail_cell {
    enum rail_mark mark;
    const struct rail *rail; /* the one that goes on, if two meet here */
};

struct rails {
    struct rail_rows rows;
    struct rail *list;
    size_t count;
    size_t column_count;
    struct rail_cell *cells; /* row by row */
    bool *reads_unseen;      /* of a row: it reads, or waits for, something that has no rail */

    /* What is held now and has no rail. */
    size_t rest_count;
    double rest_size;
};

/* The cost grows with the rows and the edges of their tasks, not with the graph. */
struct rails rails_make(const struct selection *selection, const struct costly *costly,
                        size_t most_rows, size_t most_columns);
void rails_free(struct rails *rails);

static inline struct rail_cell *rails_cell(const struct rails *rails, size_t row, size_t column)
{
    return &rails->cells[row * rails->column_count + column];
}

/* The rail of that type and index, or NULL. */
const struct rail *rails_find(const struct rails *rails, enum rail_type type, size_t index);

#endif
