/* Backfilling: each task of a list in turn books the earliest slot that has a worker and room. An
 * item is booked until its last reader is placed, so a list that fits the cap on one worker always
 * finds room. The same works backward in time, where each task books the latest slot: that starts
 * a task only when it is needed. Booking a run's own tasks again, in the order of their starts or
 * backward in that of their ends, never makes it slower, and often faster. */
#ifndef CUTWALK_SOLVE_BACKFILL_H
#define CUTWALK_SOLVE_BACKFILL_H

#include "algo/core/algorithm.h"

/* A run that the search works on. Its figures may be off by rounding. */
struct draft {
    size_t *order;  /* by start */
    size_t *by_end; /* also a valid order */
    double *start;  /* of a task */
    double makespan;
    double cost;
    double peak;
    double lateness; /* the mean end in its booking's direction, weighted by time */
};

struct draft draft_new(size_t task_count);
void draft_assign(struct draft *draft, const struct draft *from, size_t task_count);
void draft_free(struct draft *draft);

struct booking {
    const size_t *list; /* a valid order; backward, it is read from its end */
    bool backward;
    double cap;
    size_t reach;           /* how many starts and ends a task may go back past */
    const double *earliest; /* of a task, counted in the booking's direction; or NULL */
};

struct backfill {
    const struct graph *graph;
    const struct items *items;
    size_t workers;
    double kept;  /* the size of the items that stay to the end */
    double work;  /* steps taken so far, for the caller's budget */
    double *made; /* of a task: the size of its outputs */
    double *end;  /* of a task */
    struct booked_item *booked;
    struct run_event *events;
    size_t event_count;
    double *drop; /* of an event: by how much the task being placed adds less from there on */
};

struct backfill backfill_new(const struct request *request);
void backfill_free(struct backfill *backfill);
/* False if the list does not fit the cap on one worker, or `budget` ran out of time; the draft is
 * then as it was. The list may be the draft's own. O(n x reach + m log n). */
bool backfill_book(struct backfill *backfill, const struct booking *booking,
                   const struct budget *budget, struct draft *draft);

#endif
