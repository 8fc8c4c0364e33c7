/* What comes of reading an order file. */
#ifndef CUTWALK_IO_ORDER_ORDER_OUTCOME_H
#define CUTWALK_IO_ORDER_ORDER_OUTCOME_H

#include "base/text.h"
#include "schedule/logged_run.h"

/* All its text is safe on a terminal. */
struct order_file {
    size_t *order;       /* always valid: the file's own, or its repair if it has faults */
    size_t fault_count;  /* unknown, repeated and missing tasks, and broken dependencies */
    struct text faults;  /* a line each; past a thousand of one kind, a line that counts the rest */
    struct text repair;  /* with faults, what the repair does: "moves 1 task and adds 2" */
    struct text notices; /* a line each */
    /* If `run.start` is set, the file is a run that is to be scored as it stands. It then has no
     * faults, and `order` equals `run.order`. */
    struct logged_run run;
};

#endif
