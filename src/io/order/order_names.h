/* The names that an order file holds, in any of the forms of cutwalk-dot(5). */
#ifndef CUTWALK_IO_ORDER_ORDER_NAMES_H
#define CUTWALK_IO_ORDER_ORDER_NAMES_H

#include "base/string_set.h"

struct order_names {
    struct string_set *known; /* the graph's names; those that it lacks are added after them */
    size_t *numbers;          /* of each entry, in `known` */
    size_t *lines;            /* of each entry; 0 in JSON */
    const char *sorted_by;    /* the column by which rows had to be sorted, or NULL */
    size_t count;
    size_t number_capacity;
    size_t line_capacity;
};

/* Reads normalised text into a struct that is zeroed but for `known`. Where a line can be cut in
 * several ways, the graph's names decide. Free `numbers` and `lines`, also after a failure. */
bool order_names_read(const char *text, struct order_names *names, struct error *error);

#endif
