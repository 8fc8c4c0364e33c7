/* An order as a table: CSV, Markdown, or columns with spaces between. */
#ifndef CUTWALK_IO_ORDER_ORDER_TABLE_H
#define CUTWALK_IO_ORDER_ORDER_TABLE_H

#include "io/order/order_reader.h"

/* Fills the sheet of the reader's names from all of `text`, whose heading a spreadsheet may put
 * below a title. Returns false, and leaves the sheet empty, if this is no table. The reader stays
 * where it is. */
bool order_table_read(const struct reader *reader, const char *text);

#endif
