#include "study/jobs/joint.h"

#include <math.h>

static bool level_of(const struct job *job, enum goal goal, size_t step, struct level *level)
{
    if (step <= job->step_count)
        *level = (struct level){job_start_of(job, goal, step), job_memory_of(job, goal, step)};
    return step <= job->step_count;
}

static bool level_for_average(const void *jobs, size_t job, size_t step, struct level *level)
{
    return level_of((const struct job *)jobs + job, GOAL_AVERAGE, step, level);
}

static bool level_for_peak(const void *jobs, size_t job, size_t step, struct level *level)
{
    return level_of((const struct job *)jobs + job, GOAL_PEAK, step, level);
}

struct moments joint_moments(const struct jobs *jobs, enum goal goal)
{
    return moments_begin((struct tracks){jobs->count, jobs->entries,
                                         goal == GOAL_PEAK ? level_for_peak : level_for_average});
}

/* Adds up the graphs' own costs. A sum over the moments would suffer from the rounding of times. */
static double total_cost(const struct jobs *jobs, enum goal goal)
{
    struct sum cost = {0};
    for (const struct job *job = jobs->entries; job < jobs->entries + jobs->count; job++)
        for (const struct run *run = job->runs; run < job->runs + job->run_count; run++)
            sum_add(&cost, run->graph->by[goal].profile[run->graph->model].totals.cost);
    return sum_value(cost);
}

size_t joint_slice_of(double time, double span, size_t count)
{
    return span > 0 ? min_size((size_t)(time / span * (double)count + 1e-9), count - 1) : 0;
}

static void raise_slices(const struct memory_moment *moment, const struct slices *slices)
{
    const size_t first = joint_slice_of(moment->start, slices->span, slices->count);
    slices->most[first] = fmax(slices->most[first], moment->top);
    const double end = slices->span > 0 ? moment->end / slices->span * (double)slices->count : 0;
    for (size_t slice = first + 1; slice < slices->count && (double)slice + 1e-9 < end; slice++)
        slices->most[slice] = fmax(slices->most[slice], moment->memory);
}

struct joint joint_totals(const struct jobs *jobs, enum goal goal, const struct slices *slices,
                          const atomic_bool *stop)
{
    const double makespan = jobs_makespan(jobs);
    struct joint joint = {.cost = total_cost(jobs, goal)};
    joint.average = makespan > 0 ? joint.cost / makespan : 0;
    struct moments moments = joint_moments(jobs, goal);
    for (struct memory_moment moment; !(stop && *stop) && moments_next(&moments, &moment);) {
        if (moment.top > joint.peak && number_less(joint.peak, moment.top)) {
            joint.peak = moment.top;
            joint.peak_time = moment.start;
        }
        if (slices)
            raise_slices(&moment, slices);
    }
    moments_free(&moments);
    return joint;
}

double joint_next_instant(const struct jobs *jobs, enum goal goal, double time)
{
    double next = INFINITY;
    for (const struct job *job = jobs->entries; job < jobs->entries + jobs->count; job++) {
        const size_t step = job_steps_before(job, goal, time, true);
        if (step <= job->step_count)
            next = fmin(next, job_start_of(job, goal, step));
    }
    return isinf(next) ? time : next;
}

static double instant_before(const struct jobs *jobs, enum goal goal, double time, bool or_at)
{
    double previous = -INFINITY;
    for (const struct job *job = jobs->entries; job < jobs->entries + jobs->count; job++) {
        const size_t steps = job_steps_before(job, goal, time, or_at);
        if (steps > 0)
            previous = fmax(previous, job_start_of(job, goal, steps - 1));
    }
    return isinf(previous) ? time : previous;
}

double joint_previous_instant(const struct jobs *jobs, enum goal goal, double time)
{
    return instant_before(jobs, goal, time, false);
}

double joint_instant_at(const struct jobs *jobs, enum goal goal, double time)
{
    return instant_before(jobs, goal, time, true);
}
