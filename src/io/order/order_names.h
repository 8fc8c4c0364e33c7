/* The names that an order file holds, in any of the forms of cutwalk-dot(5). */
#ifndef CUTWALK_IO_ORDER_ORDER_NAMES_H
#define CUTWALK_IO_ORDER_ORDER_NAMES_H

#include "io/order/order_reader.h"

/* Adds the entries of normalised text, those of a table as its rows stand. Where a line can be cut
 * in several ways, the graph's names decide. */
bool order_names_read(const char *text, struct order_names *names, struct error *error);

#endif
