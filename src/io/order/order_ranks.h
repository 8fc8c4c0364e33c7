/* An order as a map from names to ranks: an object of JSON, or a dict as Python prints one, such as
 * what dask.order.order returns. A key that is a tuple or a number is a name as it is spelled. */
#ifndef CUTWALK_IO_ORDER_ORDER_RANKS_H
#define CUTWALK_IO_ORDER_ORDER_RANKS_H

#include "io/order/order_reader.h"

/* Whether the brace at the reader's place opens such a map, to judge by its first entry. */
bool order_ranks_find(struct reader *reader);
/* Fills the sheet, and moves past the closing brace. */
bool order_ranks_read(struct reader *reader);

#endif
