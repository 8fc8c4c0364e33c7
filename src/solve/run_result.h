/* Results for runs on several workers, scored but without bounds. */
#ifndef CUTWALK_SOLVE_RUN_RESULT_H
#define CUTWALK_SOLVE_RUN_RESULT_H

#include "solve/priorities.h"

/* Copies the order and the placing, which may place nothing. `name` is a string constant. */
struct result result_of_placing(const struct request *request, const char *name,
                                const size_t *order, const struct placing *placing);
/* Takes over the run, and puts it on the request's workers. */
struct result result_of_starts(const struct request *request, const char *name,
                               struct start_list run);
/* For an order that is taken as priorities. On one worker that is the order itself. */
struct result result_of_priorities(const struct request *request, const char *name,
                                   const size_t *order);

#endif
