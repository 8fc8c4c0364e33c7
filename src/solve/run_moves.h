/* Changing a task's priority in a run on several workers. */
#ifndef CUTWALK_SOLVE_RUN_MOVES_H
#define CUTWALK_SOLVE_RUN_MOVES_H

#include "algo/core/algorithm.h"
#include "schedule/move.h"

/* The run after a move within its order by start, which stands for the priorities. If priorities
 * alone give the run, all its tasks go by the new ones. In a plan that starts some tasks late on
 * purpose, and in a log, only the tasks that the move passes are free to start sooner. A cap that
 * the moved order cannot keep is given up. */
struct result run_after_move(const struct request *request, const struct schedule *schedule,
                             struct move move);

/* The run after the shortest move of a step's task, among those of 1, 2, 4... places, that changes
 * when it starts. False if none does. */
bool run_after_nudge(const struct request *request, const struct schedule *schedule, size_t step,
                     bool later, struct move *move, struct result *run);
/* The cheapest run after such a move in either direction, of those that are no slower and keep the
 * cap. False if none gains. */
bool run_after_best_move(const struct request *request, const struct schedule *schedule,
                         size_t step, struct move *move, struct result *run);

#endif
