/* Runs the cbc program, found on PATH, as a child process. It is safe from any thread, and beside a
 * screen: the child has no terminal. Its files have no names, so none can be left behind, and it is
 * ended with all that it started before the call returns. */
#ifndef CUTWALK_ALGO_ILP_CBC_H
#define CUTWALK_ALGO_ILP_CBC_H

#include "algo/core/algorithm.h"

struct cbc_output {
    struct text solution;
    struct text log;
};

/* Waits for `seconds`, of which the last part is for it to say what it has, unless the watcher asks
 * to stop. It fails if the program is missing, crashes or does not end. Free both texts in either
 * case. */
bool cbc_run(const struct text *program, const struct text *start, double seconds,
             const struct monitor *monitor, struct cbc_output *output, struct error *error);

#endif
