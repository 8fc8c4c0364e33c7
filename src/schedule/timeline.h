/* A schedule in time, under one model: when each step runs, on which worker, and how much memory is
 * held when. Charts and exports draw one. It owns nothing, and lasts while its schedule does. */
#ifndef CUTWALK_SCHEDULE_TIMELINE_H
#define CUTWALK_SCHEDULE_TIMELINE_H

#include "schedule/moments.h"
#include "schedule/schedule.h"

struct timeline {
    const struct schedule *schedule;
    enum model model;
    const struct graph *graph; /* it has the names and the units */
    const struct profile *profile;
    size_t steps;
    double makespan;
};

struct timeline timeline_of(const struct schedule *schedule, enum model model);

struct slot {
    size_t task;
    size_t worker; /* from 0 */
    double start;
    double end;
};

struct slot timeline_slot(const struct timeline *timeline, size_t step);
/* How many tasks have ended when a step starts. O(log n). */
size_t timeline_ends_before(const struct timeline *timeline, size_t step);
/* The memory at a time within a step. On several workers it falls as tasks end. */
double timeline_memory_at(const struct timeline *timeline, size_t step, double time);
/* Its memory over time. The timeline must stay where it is until the last moment. */
struct moments timeline_moments(const struct timeline *timeline);

#endif
