#include "tui/practice/sitting.h"

size_t sitting_choice_count(const struct sitting *sitting)
{
    const struct exercise *exercise = &sitting->exercise;
    size_t ready[MOST_EXERCISE_TASKS];
    if (exercise_lanes(exercise))
        return sitting->lanes.chains.count;
    return exercise->kind == EXERCISE_MEND ? exercise->graph->task_count
                                           : exercise_ready(exercise, ready);
}

size_t sitting_chosen_task(const struct sitting *sitting)
{
    const struct exercise *exercise = &sitting->exercise;
    const size_t choice = sitting->choice.selected;
    size_t ready[MOST_EXERCISE_TASKS];
    if (exercise_lanes(exercise))
        return lanes_task(&sitting->lanes, choice, 0);
    if (exercise->kind == EXERCISE_MEND)
        return exercise->schedule.order[choice];
    return choice < exercise_ready(exercise, ready) ? ready[choice] : NONE;
}
