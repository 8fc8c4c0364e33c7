/* What the cbc program says, read without trust. */
#ifndef CUTWALK_ALGO_ILP_CBC_ANSWER_H
#define CUTWALK_ALGO_ILP_CBC_ANSWER_H

#include "base/error.h"

#include <stddef.h>

/* Any bytes; they need not end in a NUL. */
struct bytes {
    const char *data;
    size_t length;
};

struct cbc_answer {
    bool finished; /* it claims that its solution is optimal */
    double bound;  /* on the objective; minus infinity if it gave none */
    bool *ahead;   /* as ilp_model_order takes it; NULL without a solution. The caller frees it. */
    double objective;
};

/* Reads the solution file and the log of a run on a program of ilp_model.h with `tasks` tasks.
 * Every number in the answer is finite, but for a missing bound. On failure there is nothing to
 * free. Linear, and O(tasks^2). */
bool cbc_answer_parse(struct bytes solution, struct bytes log, size_t tasks,
                      struct cbc_answer *answer, struct error *error);

#endif
