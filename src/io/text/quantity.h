/* Numbers as people type them: "1e9", " 12 ", "1,500,000", "1,5", "10 MB", "1.5GiB", "1h 30min". */
#ifndef CUTWALK_IO_TEXT_QUANTITY_H
#define CUTWALK_IO_TEXT_QUANTITY_H

#include "base/error.h"
#include "base/number.h"

struct quantity {
    double value;   /* finite, perhaps negative; in bytes or seconds if it has a unit */
    enum unit unit; /* UNIT_NONE for a bare number or a count of flop */
    bool flop;
};

/* Reads a size (`kind` is UNIT_BYTES), a time (UNIT_SECONDS) or a bare number (UNIT_NONE) from
 * UTF-8. The error's message goes after the text that was read: "is not a number: ...". */
bool quantity_parse(const char *text, enum unit kind, struct quantity *quantity,
                    struct error *error);
/* Reads a percentage from 0 up, such as "5" or "2.5%", as a share. */
bool percent_parse(const char *text, double *share);

#endif
