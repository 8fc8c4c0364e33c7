#include "study/jobs/job.h"

#include "base/random.h"

#include <math.h>

void job_add_run(struct job *job, const struct job_graph *graph)
{
    APPEND(job->runs, job->capacity, job->run_count,
           (struct run){graph, sum_value(job->end), job->step_count});
    job->step_count += graph->graph->task_count;
    sum_add(&job->end, graph->graph->makespan);
}

const struct run *job_run_of(const struct job *job, size_t step)
{
    const struct run *run = job->runs;
    for (size_t count = job->run_count; count > 1; count -= count / 2)
        if (run[count / 2].first_step <= step)
            run += count / 2;
    return run;
}

double job_start_of(const struct job *job, enum goal goal, size_t step)
{
    if (step == job->step_count)
        return sum_value(job->end);
    const struct run *run = job_run_of(job, step);
    return run->start + run->graph->by[goal].start[step - run->first_step];
}

double job_memory_of(const struct job *job, enum goal goal, size_t step)
{
    if (step == job->step_count)
        return 0;
    const struct run *run = job_run_of(job, step);
    return run->graph->by[goal].profile[run->graph->model].memory[step - run->first_step];
}

size_t job_steps_before(const struct job *job, enum goal goal, double time, bool or_at)
{
    size_t low = 0;
    size_t high = job->step_count + 1;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        const double start = job_start_of(job, goal, middle);
        if (or_at ? !number_less(time, start) : number_less(start, time))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

size_t job_step_at(const struct job *job, enum goal goal, double time)
{
    const size_t begun = job_steps_before(job, goal, time, true);
    if (begun == 0)
        return NONE;
    size_t best = min_size(job_steps_before(job, goal, time, false), begun - 1);
    for (size_t step = best + 1; step < min_size(begun, job->step_count); step++)
        if (job_memory_of(job, goal, step) >= job_memory_of(job, goal, best))
            best = step;
    return best < job->step_count ? best : NONE;
}

struct jobs jobs_drawn(const struct job_graph *graphs, size_t graph_count, size_t count,
                       size_t rounds, uint64_t seed)
{
    const struct jobs jobs = {NEW(struct job, count), count};
    for (size_t job = 0; job < count; job++) {
        struct random random = random_stream(seed, job);
        for (size_t round = 0; round < rounds; round++)
            job_add_run(&jobs.entries[job], &graphs[random_below(&random, graph_count)]);
    }
    return jobs;
}

struct jobs jobs_staggered(const struct job_graph *graphs, size_t graph_count, size_t count,
                           size_t rounds)
{
    const struct jobs jobs = {NEW(struct job, count), count};
    for (size_t job = 0; job < count; job++) {
        const size_t turn = job % graph_count;
        const size_t copy = job / graph_count;
        const size_t copies = (count - turn + graph_count - 1) / graph_count;
        sum_add(&jobs.entries[job].end,
                graphs[turn].graph->makespan * (double)copy / (double)copies);
        for (size_t round = 0; round < rounds; round++)
            job_add_run(&jobs.entries[job], &graphs[turn]);
    }
    return jobs;
}

void jobs_free(struct jobs *jobs)
{
    for (size_t job = 0; job < jobs->count; job++)
        free(jobs->entries[job].runs);
    free(jobs->entries);
    *jobs = (struct jobs){0};
}

double jobs_makespan(const struct jobs *jobs)
{
    double makespan = 0;
    for (size_t job = 0; job < jobs->count; job++)
        makespan = fmax(makespan, sum_value(jobs->entries[job].end));
    return makespan;
}
