/* The search for moves that lower the peak. */
#ifndef CUTWALK_EXPLORE_DIAGNOSIS_PEAK_MOVES_H
#define CUTWALK_EXPLORE_DIAGNOSIS_PEAK_MOVES_H

#include "explore/diagnosis/move_search.h"

/* Finds such moves, the lowest peak first and then the lowest cost, whether or not that falls. On
 * up to about 150 tasks it tries every move of one task, with what that drags along. Beyond, it
 * tries to make the largest items at the peak later, or to free them sooner. The evaluator scores
 * each: O(n + m) a move, within a fixed number of steps. `stop` may be NULL. */
struct found_moves peak_move_search(const struct schedule *schedule, enum model model,
                                    const atomic_bool *stop);

#endif
