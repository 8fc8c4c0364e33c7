/* The names that an order file holds, in any of the forms of cutwalk-dot(5). */
#ifndef CUTWALK_IO_ORDER_ORDER_NAMES_H
#define CUTWALK_IO_ORDER_ORDER_NAMES_H

#include "io/order/order_reader.h"

/* Reads normalised text into a struct that is zeroed but for `known`. Where a line can be cut in
 * several ways, the graph's names decide. Free `entries`, also after a failure. */
bool order_names_read(const char *text, struct order_names *names, struct error *error);

#endif
