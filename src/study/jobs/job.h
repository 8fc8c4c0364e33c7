/* A job runs graphs back to back. Its steps are numbered from 0 across all its runs. Times that
 * differ only by rounding, as number_less judges, are the same instant. */
#ifndef CUTWALK_STUDY_JOBS_JOB_H
#define CUTWALK_STUDY_JOBS_JOB_H

#include "base/sum.h"
#include "study/jobs/job_graph.h"

#define DEFAULT_ROUNDS 16
#define MOST_RUNS 1000000 /* over all jobs */

struct run {
    const struct job_graph *graph;
    double start;
    size_t first_step;
};

/* Start one as {.end = {start}}, or zeroed to start at time 0. */
struct job {
    struct run *runs;
    size_t run_count;
    size_t capacity;
    size_t step_count;
    struct sum end;
};

void job_add_run(struct job *job, const struct job_graph *graph);

/* The run that holds a step. This and the next three take O(log runs). */
const struct run *job_run_of(const struct job *job, size_t step);
/* When a step starts, and the memory that it holds. Step step_count is the job's end, and holds
 * nothing. */
double job_start_of(const struct job *job, enum goal goal, size_t step);
double job_memory_of(const struct job *job, enum goal goal, size_t step);

/* How many of the steps and the end start before an instant, or with `or_at` no later than it. */
size_t job_steps_before(const struct job *job, enum goal goal, double time, bool or_at);
/* The step that runs at an instant, or NONE. Where steps of zero time make it several, the one that
 * holds the most. */
size_t job_step_at(const struct job *job, enum goal goal, double time);

/* Jobs that share a memory. There is at least one, and each has a run. */
struct jobs {
    struct job *entries;
    size_t count;
};

/* Each job draws its graphs, with replacement, from a stream of its own: more jobs or more rounds
 * add to the same draws. */
struct jobs jobs_drawn(const struct job_graph *graphs, size_t graph_count, size_t count,
                       size_t rounds, uint64_t seed);
/* The jobs take the graphs in turn, and each repeats its own. Jobs that have the same graph start
 * evenly spread over its makespan. */
struct jobs jobs_staggered(const struct job_graph *graphs, size_t graph_count, size_t count,
                           size_t rounds);
void jobs_free(struct jobs *jobs);

/* When the last job ends. */
double jobs_makespan(const struct jobs *jobs);

#endif
