#include "schedule/timeline.h"

struct timeline timeline_of(const struct schedule *schedule, enum model model)
{
    const struct graph *graph = schedule->graph;
    return (struct timeline){.schedule = schedule,
                             .model = model,
                             .graph = graph,
                             .profile = &schedule->profile[model],
                             .steps = graph->task_count,
                             .makespan = schedule->start[graph->task_count]};
}

struct slot timeline_slot(const struct timeline *timeline, size_t step)
{
    const struct schedule *schedule = timeline->schedule;
    const struct placing *placing = &schedule->placing;
    const size_t task = schedule->order[step];
    if (placing->start)
        return (struct slot){task, placing->worker[task], placing->start[task], placing->end[task]};
    return (struct slot){task, 0, schedule->start[step], schedule->start[step + 1]};
}

size_t timeline_ends_before(const struct timeline *timeline, size_t step)
{
    const struct schedule *schedule = timeline->schedule;
    size_t low = schedule->over_at ? 0 : step;
    for (size_t high = step; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (schedule->over_at[schedule->by_end[middle]] <= step)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

double timeline_memory_at(const struct timeline *timeline, size_t step, double time)
{
    const struct schedule *schedule = timeline->schedule;
    if (!schedule->over_at)
        return timeline->profile->memory[step];
    const size_t first = timeline_ends_before(timeline, step);
    size_t ended = timeline_ends_before(timeline, step + 1);
    while (ended > first && timeline_slot(timeline, schedule->by_end[ended - 1]).end > time)
        ended--;
    return ended > first ? timeline->profile->after_end[ended - 1]
                         : timeline->profile->memory[step];
}

/* The level after so many starts and ends of a run. */
static struct level level_of_run(const struct timeline *timeline, size_t index)
{
    size_t step = 0;
    for (size_t high = timeline->steps; step + 1 < high;) {
        const size_t middle = step + (high - step) / 2;
        if (middle + timeline_ends_before(timeline, middle) <= index)
            step = middle;
        else
            high = middle;
    }
    if (step + timeline_ends_before(timeline, step) == index)
        return (struct level){timeline->schedule->start[step], timeline->profile->memory[step]};
    const size_t ended = index - step - 1;
    return (struct level){timeline_slot(timeline, timeline->schedule->by_end[ended]).end,
                          ended + 1 < timeline->steps ? timeline->profile->after_end[ended] : 0};
}

static bool level_of(const void *context, size_t track, size_t index, struct level *level)
{
    const struct timeline *timeline = context;
    (void)track;
    if (timeline->schedule->over_at) {
        if (index < 2 * timeline->steps)
            *level = level_of_run(timeline, index);
        return index < 2 * timeline->steps;
    }
    if (index <= timeline->steps)
        *level = (struct level){timeline->schedule->start[index],
                                index < timeline->steps ? timeline->profile->memory[index] : 0};
    return index <= timeline->steps;
}

struct moments timeline_moments(const struct timeline *timeline)
{
    return moments_begin((struct tracks){1, timeline, level_of});
}
