#include "study/jobs/scene.h"

#include <math.h>

/* The first step from `step` on whose list is not full yet: a union-find with path halving. */
static size_t with_room(size_t *skip_to, size_t step)
{
    while (skip_to[step] != step) {
        skip_to[step] = skip_to[skip_to[step]];
        step = skip_to[step];
    }
    return step;
}

static void count_items(const struct schedule *schedule, enum model model, struct holding *holdings)
{
    const struct items *items = &schedule->graph->items[model];
    ptrdiff_t *change = NEW(ptrdiff_t, schedule->graph->task_count + 1);
    for (size_t item = 0; item < items->count; item++) {
        const struct life_span life = schedule_lifetime(schedule, model, item);
        change[life.first] += items->size[item] > 0;
        change[life.end] -= items->size[item] > 0;
    }
    ptrdiff_t count = 0;
    for (size_t step = 0; step < schedule->graph->task_count; step++)
        holdings[step].count = (uint32_t)(count += change[step]);
    free(change);
}

struct holding *holdings_of(const struct schedule *schedule, enum model model)
{
    const size_t steps = schedule->graph->task_count;
    const struct items *items = &schedule->graph->items[model];
    struct holding *holdings = NEW(struct holding, steps);
    size_t *skip_to = indices_up_to(steps + 1);
    size_t *by_size = sorted_indices(items->count, by_decreasing_key, items->size);
    for (size_t rank = 0; rank < items->count && items->size[by_size[rank]] > 0; rank++) {
        const size_t item = by_size[rank];
        const struct life_span life = schedule_lifetime(schedule, model, item);
        for (size_t step = with_room(skip_to, life.first); step < life.end;
             step = with_room(skip_to, step + 1)) {
            holdings[step].largest[holdings[step].count++] = (uint32_t)item;
            if (holdings[step].count == MOST_HOLDINGS)
                skip_to[step] = step + 1;
        }
    }
    free(skip_to);
    free(by_size);
    count_items(schedule, model, holdings);
    return holdings;
}

static void order_graphs(void *context, struct monitor *monitor)
{
    struct scene *scene = context;
    struct request settings = scene->settings;
    settings.monitor = monitor;
    if (!job_graphs_order(scene->graphs, scene->graph_count, &settings, &scene->error))
        return;
    scene->holdings = NEW(struct holding *, scene->graph_count * GOAL_COUNT);
    for (size_t i = 0; i < scene->graph_count * GOAL_COUNT; i++) {
        const struct job_graph *graph = &scene->graphs[i / GOAL_COUNT];
        scene->holdings[i] = holdings_of(&graph->by[i % GOAL_COUNT], graph->model);
    }
}

static double *slices_of(const struct scene *scene, enum goal goal, size_t job)
{
    const size_t count = scene->jobs.count;
    return scene->slices + (goal * (count + 1) + min_size(job, count)) * SCENE_SLICES;
}

static void add_up(void *context, struct monitor *monitor)
{
    struct scene *scene = context;
    struct slices slices = {jobs_makespan(&scene->jobs), SCENE_SLICES, NULL};
    scene->report = jobs_report_for(&scene->jobs, 0);
    scene->job_peak = 0;
    for (enum goal goal = 0; goal < GOAL_COUNT; goal++) {
        monitor_stage(monitor, "adding up the jobs", (double)goal / GOAL_COUNT);
        slices.most = slices_of(scene, goal, NONE);
        scene->report.by[goal] = joint_totals(&scene->jobs, goal, &slices, &monitor->stop);
        for (size_t job = 0; job < scene->jobs.count; job++) {
            const struct jobs one = jobs_only(&scene->jobs, job);
            slices.most = slices_of(scene, goal, job);
            scene->job_peak =
                fmax(scene->job_peak, joint_totals(&one, goal, &slices, &monitor->stop).peak);
        }
    }
}

static void drop_jobs(struct scene *scene)
{
    worker_stop(&scene->worker);
    jobs_free(&scene->jobs);
    free(scene->slices);
}

static void start_adding(struct scene *scene)
{
    drop_jobs(scene);
    scene->jobs =
        jobs_staggered(scene->graphs, scene->graph_count, scene->job_count, scene->rounds);
    scene->slices = NEW(double, (scene->job_count + 1) * GOAL_COUNT * SCENE_SLICES);
    scene->stage = STAGE_ADDING;
    worker_start(&scene->worker, add_up, scene);
}

void scene_begin(struct scene *scene, struct job_graph *graphs, size_t graph_count,
                 const struct request *settings)
{
    *scene = (struct scene){.stage = STAGE_ORDERING,
                            .settings = *settings,
                            .graphs = graphs,
                            .graph_count = graph_count};
    worker_start(&scene->worker, order_graphs, scene);
}

void scene_set_jobs(struct scene *scene, size_t job_count, size_t rounds)
{
    if (job_count == scene->job_count && rounds == scene->rounds)
        return;
    scene->job_count = job_count;
    scene->rounds = rounds;
    if (scene->stage == STAGE_ADDING || scene->stage == STAGE_READY)
        start_adding(scene);
}

bool scene_poll(struct scene *scene, double seconds)
{
    if (scene->stage == STAGE_ORDERING && worker_collect(&scene->worker, seconds)) {
        if (scene->holdings)
            start_adding(scene);
        else
            scene->stage = STAGE_FAILED;
    }
    if (scene->stage == STAGE_ADDING && worker_collect(&scene->worker, seconds))
        scene->stage = STAGE_READY;
    return scene->worker.busy;
}

void scene_free(struct scene *scene)
{
    drop_jobs(scene);
    for (size_t i = 0; scene->holdings && i < scene->graph_count * GOAL_COUNT; i++)
        free(scene->holdings[i]);
    free(scene->holdings);
    for (size_t i = 0; i < scene->graph_count; i++)
        job_graph_free(&scene->graphs[i]);
    *scene = (struct scene){0};
}

void scene_columns(const struct scene *scene, enum goal goal, size_t job, double *most,
                   size_t count)
{
    const double *slices = slices_of(scene, goal, job);
    for (size_t column = 0; column < count; column++) {
        most[column] = 0;
        for (size_t slice = (column * SCENE_SLICES + count - 1) / count;
             slice < (column + 1) * SCENE_SLICES / count; slice++)
            most[column] = slices[slice] > most[column] ? slices[slice] : most[column];
    }
    /* A slice that lies across two columns would smear a step into the next column. It counts only
     * if it holds a peak that neither shows. */
    for (size_t column = 1; column < count; column++) {
        const double across = slices[column * SCENE_SLICES / count];
        if (across > fmax(most[column - 1], most[column]))
            most[column] = across;
    }
}

struct job_position scene_locate(const struct scene *scene, enum goal goal, size_t job, double time)
{
    const struct job *runner = &scene->jobs.entries[job];
    const size_t current = job_step_at(runner, goal, time);
    const size_t nearest = time < runner->runs[0].start ? 0 : runner->step_count - 1;
    const size_t step = current != NONE ? current : nearest;
    const struct run *run = job_run_of(runner, step);
    struct job_position at = {
        .graph = run->graph, .step = step - run->first_step, .running = current != NONE};
    if (at.running) {
        at.memory = job_memory_of(runner, goal, step);
        at.holding =
            &scene->holdings[(size_t)(at.graph - scene->graphs) * GOAL_COUNT + goal][at.step];
    }
    return at;
}

double scene_memory(const struct scene *scene, enum goal goal, double time)
{
    struct sum memory = {0};
    for (size_t job = 0; job < scene->jobs.count; job++)
        sum_add(&memory, scene_locate(scene, goal, job, time).memory);
    return sum_value(memory);
}
