/* The memory that jobs hold together. Each is a track, and no timeline is stored. */
#ifndef CUTWALK_STUDY_JOBS_JOINT_H
#define CUTWALK_STUDY_JOBS_JOINT_H

#include "schedule/moments.h"
#include "study/jobs/job.h"

struct moments joint_moments(const struct jobs *jobs, enum goal goal);

struct joint {
    double peak;
    double peak_time; /* the first instant at the peak */
    double cost;      /* the sum of memory x time */
    double average;   /* from time 0 to the end of the last job; 0 if that takes no time */
};

/* Equal slices of the time from 0 to `span`, for a plot. */
struct slices {
    double span;
    size_t count;
    double *most; /* of a slice: the most that is held during it; zeroed by the caller */
};

/* Also fills in `slices`. Once `stop` is set it returns early, with figures that mean nothing.
 * Both may be NULL. */
struct joint joint_totals(const struct jobs *jobs, enum goal goal, const struct slices *slices,
                          const atomic_bool *stop);
size_t joint_slice_of(double time, double span, size_t count);

/* The nearest instant after or before `time` at which a step starts or a job ends; `time` itself if
 * there is none. */
double joint_next_instant(const struct jobs *jobs, enum goal goal, double time);
double joint_previous_instant(const struct jobs *jobs, enum goal goal, double time);
/* The last such instant that is not after `time`. */
double joint_instant_at(const struct jobs *jobs, enum goal goal, double time);

/* One job, to be taken alone. */
static inline struct jobs jobs_only(const struct jobs *jobs, size_t job)
{
    return (struct jobs){&jobs->entries[job], 1};
}

#endif
