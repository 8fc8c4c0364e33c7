/* An order in JSON: a list of names, an object that has one as its "order", an object of ranks, or
 * records. */
#ifndef CUTWALK_IO_ORDER_ORDER_JSON_H
#define CUTWALK_IO_ORDER_ORDER_JSON_H

#include "io/order/order_reader.h"

/* Reads from the bracket at the reader's place. Ranks, records and a result with "starts" fill the
 * sheet and add no entry. Text that starts with [ and is no JSON may still be a list of names; then
 * it succeeds with `found` false, and stays where it is. */
bool order_json_read(struct reader *reader, bool *found);

#endif
