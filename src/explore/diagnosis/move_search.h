/* The search for gainful moves behind a diagnosis. */
#ifndef CUTWALK_EXPLORE_DIAGNOSIS_MOVE_SEARCH_H
#define CUTWALK_EXPLORE_DIAGNOSIS_MOVE_SEARCH_H

#include "schedule/move.h"

#include <stdatomic.h>

#define MOST_FOUND_MOVES 8

struct found_moves {
    size_t count;
    struct priced_move moves[MOST_FOUND_MOVES]; /* the largest gain first */
    bool single_helps;                          /* some task gains by moving alone */
    bool complete;                              /* every move of a single task was priced */
};

/* Finds moves that gain, and that differ in more than wording. The `suspects` are tasks, the most
 * likely first, that get a sweep of the whole order when not all can. `stop` may be NULL. */
struct found_moves move_search(const struct schedule *schedule, enum model model,
                               const atomic_bool *stop, const size_t *suspects,
                               size_t suspect_count);

#endif
