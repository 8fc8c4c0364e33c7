/* A run on several workers, seen from each worker: its tasks, and what it waits for when idle. */
#ifndef CUTWALK_SCHEDULE_CREW_H
#define CUTWALK_SCHEDULE_CREW_H

#include "base/phrase.h"
#include "schedule/schedule.h"

/* Zeroed for a schedule without a placing. */
struct crew {
    size_t count;          /* of workers, but no more than there are tasks */
    struct lists steps;    /* of a worker */
    double *busy_before;   /* of a step: the time that its worker has worked before it */
    double *ready_at;      /* of a step: when its last predecessor ends */
    size_t *longest_ready; /* of a step: of it and the later ones, the first to be ready */
};

/* O(n + m). */
struct crew crew_of(const struct schedule *schedule);
void crew_free(struct crew *crew);

/* What a worker is called: its number from 0, or its name in a log. */
struct phrase worker_label(const struct schedule *schedule, size_t worker);

/* These take O(log n). The last step that a worker has begun by a time, or NONE. */
size_t crew_step_at(const struct crew *crew, const struct schedule *schedule, size_t worker,
                    double time);
/* How long it has worked by then. */
double crew_busy_until(const struct crew *crew, const struct schedule *schedule, size_t worker,
                       double time);

enum doing {
    DOING_TASK,
    DOING_START,    /* it takes a task at the same instant, in a later step */
    AWAITS_TASK,    /* no task is ready; the one named is the last that its next task needs */
    AWAITS_MEMORY,  /* the task named is ready, and held back */
    AWAITS_UNKNOWN, /* the same in a log, which gives no reason */
    AWAITS_NOTHING, /* no task is ready, and it runs no other */
};

struct activity {
    enum doing doing;
    size_t task; /* NONE with AWAITS_NOTHING */
};

/* What a worker does as a step starts. */
struct activity crew_activity(const struct crew *crew, const struct schedule *schedule,
                              size_t worker, size_t step);

#endif
