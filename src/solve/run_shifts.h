/* What the search and the explorer do to a run: book a list, and book a run's own tasks again. */
#ifndef CUTWALK_SOLVE_RUN_SHIFTS_H
#define CUTWALK_SOLVE_RUN_SHIFTS_H

#include "solve/priorities.h"
#include "solve/run_front.h"

/* One thread's tools. Every run that they make is left in `draft` and offered to `front`. */
struct shifter {
    const struct request *request;
    struct backfill backfill;
    struct budget budget; /* they spend it, but look only at its time */
    double cap;           /* at most the request's */
    struct draft draft;
    struct run_front front;
    double *earliest; /* room to work in, for each task */
    double *gain;
    size_t *step_of;
};

struct shifter shifter_new(const struct request *request, struct budget budget);
void shifter_free(struct shifter *shifter);

/* Each returns false, and leaves the draft, if the cap or the time does not allow it. */
bool shift_book(struct shifter *shifter, const size_t *list, bool backward, size_t reach);
/* Takes a run as it is. */
bool shift_adopt(struct shifter *shifter, const struct start_list *run);
/* Moves every task of the draft as late as it goes, or as early. */
bool shift_all(struct shifter *shifter, bool later);
/* Moves only the tasks that then hold less, together with those that they are in the way of. */
bool shift_thriftily(struct shifter *shifter, bool later);
/* Shifts in both ways, back and forth, while that lowers the cost. Never lengthens the run. */
void shift_to_save(struct shifter *shifter);

/* A reach that is enough for a list that is nearly by start. */
size_t shift_near_reach(const struct request *request);

#endif
