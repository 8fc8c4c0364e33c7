#include "schedule/crew.h"

struct crew crew_of(const struct schedule *schedule)
{
    const struct graph *graph = schedule->graph;
    const struct placing *placing = &schedule->placing;
    const size_t count = graph->task_count;
    if (!placing->start)
        return (struct crew){0};
    struct crew crew = {.count = min_size(placing->workers, count),
                        .busy_before = NEW(double, count),
                        .ready_at = NEW(double, count),
                        .longest_ready = NEW(size_t, count)};
    size_t *worker = NEW(size_t, count);
    for (size_t step = count; step-- > 0;) {
        worker[step] = placing->worker[schedule->order[step]];
        crew.count = max_size(crew.count, worker[step] + 1);
        FOR_EACH (before, graph->predecessors, schedule->order[step])
            crew.ready_at[step] = fmax(crew.ready_at[step], placing->end[before]);
        const size_t later = step + 1 < count ? crew.longest_ready[step + 1] : step;
        crew.longest_ready[step] = crew.ready_at[later] < crew.ready_at[step] ? later : step;
    }
    /* In a log, a task of time 0 may lie within another on its lane. */
    double *free_at = NEW(double, crew.count);
    for (size_t step = 0; step < count; step++) {
        if (schedule->start[step] < free_at[worker[step]])
            worker[step] = NONE;
        else
            free_at[worker[step]] = placing->end[schedule->order[step]];
    }
    free(free_at);
    crew.steps = lists_group(crew.count, worker, NULL, count);
    for (size_t lane = 0; lane < crew.count; lane++) {
        double busy = 0;
        FOR_EACH (step, crew.steps, lane) {
            crew.busy_before[step] = busy;
            busy += placing->end[schedule->order[step]] - schedule->start[step];
        }
    }
    free(worker);
    return crew;
}

void crew_free(struct crew *crew)
{
    lists_free(&crew->steps);
    free(crew->busy_before);
    free(crew->ready_at);
    free(crew->longest_ready);
    *crew = (struct crew){0};
}

struct phrase worker_label(const struct schedule *schedule, size_t worker)
{
    const struct string_set *labels = &schedule->placing.labels;
    return worker < labels->count ? phrase_of("%s", string_set_at(labels, worker))
                                  : phrase_of("%zu", worker);
}

/* How many of the steps up to `last` start by a time. With NULL for `steps`, all are listed. */
static size_t count_begun(const struct schedule *schedule, const size_t *steps, size_t count,
                          size_t last, double time)
{
    size_t low = 0;
    while (low < count) {
        const size_t middle = low + (count - low) / 2;
        const size_t step = steps ? steps[middle] : middle;
        if (step <= last && schedule->start[step] <= time)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

size_t crew_step_at(const struct crew *crew, const struct schedule *schedule, size_t worker,
                    double time)
{
    const size_t *steps = lists_at(crew->steps, worker);
    const size_t begun = count_begun(schedule, steps, lists_count(crew->steps, worker), NONE, time);
    return begun > 0 ? steps[begun - 1] : NONE;
}

double crew_busy_until(const struct crew *crew, const struct schedule *schedule, size_t worker,
                       double time)
{
    const size_t step = crew_step_at(crew, schedule, worker, time);
    if (step == NONE)
        return 0;
    return crew->busy_before[step] + fmin(time, schedule->placing.end[schedule->order[step]]) -
           schedule->start[step];
}

static size_t last_to_end(const struct schedule *schedule, size_t step)
{
    size_t last = NONE;
    FOR_EACH (before, schedule->graph->predecessors, schedule->order[step])
        if (last == NONE || schedule->placing.end[before] > schedule->placing.end[last])
            last = before;
    return last;
}

struct activity crew_activity(const struct crew *crew, const struct schedule *schedule,
                              size_t worker, size_t step)
{
    const size_t total = schedule->graph->task_count;
    const size_t *steps = lists_at(crew->steps, worker);
    const size_t count = lists_count(crew->steps, worker);
    const double now = schedule->start[step];
    const size_t begun = count_begun(schedule, steps, count, step, now);
    if (begun > 0 && schedule->over_at[steps[begun - 1]] > step)
        return (struct activity){DOING_TASK, schedule->order[steps[begun - 1]]};
    if (begun < count && schedule->start[steps[begun]] == now)
        return (struct activity){DOING_START, schedule->order[steps[begun]]};
    const size_t later = count_begun(schedule, NULL, total, NONE, now);
    if (later < total && crew->ready_at[crew->longest_ready[later]] <= now)
        return (struct activity){schedule->placing.logged ? AWAITS_UNKNOWN : AWAITS_MEMORY,
                                 schedule->order[crew->longest_ready[later]]};
    if (begun == count)
        return (struct activity){AWAITS_NOTHING, NONE};
    return (struct activity){AWAITS_TASK, last_to_end(schedule, steps[begun])};
}
