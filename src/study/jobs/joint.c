#include "study/jobs/joint.h"

#include <math.h>

struct sweep sweep_begin(const struct jobs *jobs, enum goal goal)
{
    struct sweep sweep = {.jobs = jobs,
                          .goal = goal,
                          .next = NEW(size_t, jobs->count),
                          .due = NEW(double, jobs->count),
                          .held = NEW(double, jobs->count)};
    sweep.waiting = (struct heap){.before = by_increasing_key, .context = sweep.due};
    for (size_t job = 0; job < jobs->count; job++) {
        sweep.due[job] = job_start_of(&jobs->entries[job], goal, 0);
        heap_push(&sweep.waiting, job);
    }
    return sweep;
}

void sweep_free(struct sweep *sweep)
{
    free(sweep->next);
    free(sweep->due);
    free(sweep->held);
    heap_free(&sweep->waiting);
    *sweep = (struct sweep){0};
}

static void hold(struct sweep *sweep, size_t job, double memory)
{
    sweep->holders += (size_t)(memory > 0) - (size_t)(sweep->held[job] > 0);
    sum_add(&sweep->memory, -sweep->held[job]);
    sum_add(&sweep->memory, memory);
    if (sweep->holders == 0)
        sweep->memory = (struct sum){0};
    sweep->held[job] = memory;
}

/* Starts all the steps of a job that are due now, and returns the most that one of them holds. */
static double advance(struct sweep *sweep, size_t index, double now)
{
    const struct job *job = &sweep->jobs->entries[index];
    double top = 0;
    double memory;
    bool more;
    do {
        memory = job_memory_of(job, sweep->goal, sweep->next[index]);
        top = fmax(top, memory);
        more = sweep->next[index]++ < job->step_count;
        if (more)
            sweep->due[index] = job_start_of(job, sweep->goal, sweep->next[index]);
    } while (more && !number_less(now, sweep->due[index]));
    hold(sweep, index, memory);
    if (more)
        heap_push(&sweep->waiting, index);
    return top;
}

bool sweep_next(struct sweep *sweep, struct moment *moment)
{
    struct heap *waiting = &sweep->waiting;
    if (waiting->count == 0)
        return false;
    const double now = sweep->due[waiting->entries[0]];
    struct sum top = {0};
    do {
        const size_t job = heap_pop(waiting);
        sum_add(&top, advance(sweep, job, now));
        sum_add(&top, -sweep->held[job]);
    } while (waiting->count > 0 && !number_less(now, sweep->due[waiting->entries[0]]));
    const double memory = sum_value(sweep->memory);
    sum_add(&top, memory);
    *moment = (struct moment){.start = now,
                              .end = waiting->count > 0 ? sweep->due[waiting->entries[0]] : now,
                              .top = fmax(sum_value(top), memory),
                              .memory = memory};
    return true;
}

/* Adds up the graphs' own costs. A sum over the sweep would suffer from the rounding of times. */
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

static void raise_slices(const struct moment *moment, const struct slices *slices)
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
    struct sweep sweep = sweep_begin(jobs, goal);
    for (struct moment moment; !(stop && *stop) && sweep_next(&sweep, &moment);) {
        if (moment.top > joint.peak && number_less(joint.peak, moment.top)) {
            joint.peak = moment.top;
            joint.peak_time = moment.start;
        }
        if (slices)
            raise_slices(&moment, slices);
    }
    sweep_free(&sweep);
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
