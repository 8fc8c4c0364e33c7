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
    return (struct slot){schedule->order[step], 0, schedule->start[step],
                         schedule->start[step + 1]};
}

static bool level_of(const void *context, size_t track, size_t index, struct level *level)
{
    const struct timeline *timeline = context;
    (void)track;
    if (index <= timeline->steps)
        *level = (struct level){timeline->schedule->start[index],
                                index < timeline->steps ? timeline->profile->memory[index] : 0};
    return index <= timeline->steps;
}

struct moments timeline_moments(const struct timeline *timeline)
{
    return moments_begin((struct tracks){1, timeline, level_of});
}
