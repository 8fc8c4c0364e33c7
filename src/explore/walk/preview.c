#include "explore/walk/preview.h"

#include "schedule/lifetime.h"

#include <math.h>

/* This is mover_price in a closed form, since a screen prices many far moves at once.
 * tests/schedule/move.c holds it against the evaluator. */
struct preview preview_next(const struct schedule *schedule, enum model model, size_t step,
                            size_t from)
{
    const struct graph *graph = schedule->graph;
    const struct items *items = &graph->items[model];
    const struct profile *profile = &schedule->profile[model];
    const size_t task = schedule->order[from];
    const double time = graph->time[task];
    const bool at_end = graph->free_rule == FREE_AT_END;
    if (from == step + 1)
        return (struct preview){profile->memory[from], 0};

    /* The tasks that it overtakes now run with its outputs in, and with some of its inputs out. */
    struct sum after = task_data(items, items->outputs, task);
    struct sum change = {sum_value(after) * schedule_time_between(schedule, step + 1, from), 0};
    struct sum besides = {graph->scratch[task], 0};
    sum_add(&after, profile->held[step]);
    FOR_EACH (item, items->inputs, task) {
        if (profile->freed_at[item] != from)
            continue;
        size_t other_reader = step;
        FOR_EACH (consumer, items->consumers, item)
            if (consumer != task)
                other_reader = max_size(other_reader, schedule->step_of[consumer]);
        if (other_reader == step) {
            sum_add(&after, -items->size[item]);
            sum_add(&besides, at_end ? items->size[item] : 0);
        }
        const size_t gone_at = other_reader == step ? step + 1 : item_gone_at(graph, other_reader);
        sum_add(&change, -items->size[item] * schedule_time_between(schedule, gone_at, from));
    }
    const double memory = fmax(sum_value(after), 0) + sum_value(besides);
    sum_add(&change, (memory - profile->memory[from]) * time);
    return (struct preview){memory, sum_value(change)};
}
