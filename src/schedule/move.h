/* Moving tasks within an order, and what that costs. */
#ifndef CUTWALK_SCHEDULE_MOVE_H
#define CUTWALK_SCHEDULE_MOVE_H

#include "schedule/schedule.h"

/* The steps that a task can go to while the others keep their order. */
struct move_range {
    size_t first;
    size_t last;
    size_t predecessor; /* the task that keeps it from going before `first`, or NONE */
    size_t successor;   /* the task that keeps it from going after `last`, or NONE */
};

/* O(the task's edges). */
struct move_range move_range_of(const struct schedule *schedule, size_t task);

/* The `count` tasks from step `from` on go past every task up to the one at step `to`. Going later
 * they drag along the tasks on the way that depend on them, and going earlier those that they
 * depend on, so every move gives a valid order. One task that stays within its range drags nothing
 * and lands on step `to`. If `to` is one of the moved steps, nothing changes. */
struct move {
    size_t from;
    size_t count;
    size_t to;
};

struct move move_of(const struct schedule *schedule, size_t task, size_t to);

/* Changes a valid order, and returns the new step of the task that was at move.from. After a change
 * to schedule->order, call schedule_evaluate. */
size_t move_apply(const struct graph *graph, struct move move, size_t *order);

/* Whether a move takes the peak above both `limit` and what it is now. O(n + m), unless the limit
 * is infinite. */
bool move_lifts_peak(const struct schedule *schedule, enum model model, struct move move,
                     double limit);

struct priced_move {
    struct move move;
    double change;  /* in cost: negative for a gain */
    size_t dragged; /* tasks that go along, besides the move's own */
    size_t passed;  /* tasks that they overtake; 0 if the move changes nothing */
};

/* Prices moves of a schedule, which may change between calls. A call takes time in proportion to
 * the tasks and edges of the steps that it looks at, not to the graph. */
struct mover {
    const struct schedule *schedule;
    enum model model;
    size_t work;  /* tasks and edges looked at so far, for those who bound their effort */
    size_t slide; /* numbers the calls, so that marks need no clearing */
    size_t *task_mark;
    struct item_mark *item_mark;
};

struct mover mover_new(const struct schedule *schedule, enum model model);
void mover_free(struct mover *mover);

/* The price of one given move: the slide that the searches below rest on, open to be checked. */
struct priced_move mover_price(struct mover *mover, struct move move);
/* The cheapest of the moves that go no further than `furthest`, in one slide; of equals, the
 * shortest. If none gains, the move that changes nothing. */
struct priced_move mover_best_towards(struct mover *mover, struct move furthest);
/* The same over a task's whole range, so without dragging. */
struct priced_move mover_best_place(struct mover *mover, size_t task);
/* The shortest move of a task, with what it drags, that overtakes another: the offer to make when a
 * dependency blocks it. `passed` is 0 if every task on that side is tied to it. */
struct priced_move mover_nudge(struct mover *mover, size_t task, bool later);

#endif
