#include "explore/walk/preview.h"

#include "schedule/lifetime.h"

#include <math.h>

/* This is mover_price in a closed form, since a screen prices many far moves at once.
 * tests/explore/session/session.c holds it against the evaluator. */
struct preview preview_next(const struct schedule *schedule, enum model model, size_t step,
                            size_t from)
{
    const struct items *items = &schedule->graph->items[model];
    const struct profile *profile = &schedule->profile[model];
    const double *start = schedule->start;
    const size_t task = schedule->order[from];
    if (from == step + 1)
        return (struct preview){profile->memory[from], 0};

    /* The tasks that it overtakes now run with its outputs in, and with some of its inputs out. */
    struct sum memory = task_data(items, items->outputs, task);
    struct sum change = {sum_value(memory) * (start[from] - start[step + 1]), 0};
    sum_add(&memory, profile->memory[step]);
    FOR_EACH (item, items->inputs, task) {
        if (profile->freed_at[item] != from)
            continue;
        size_t other_reader = step;
        FOR_EACH (consumer, items->consumers, item)
            if (consumer != task)
                other_reader = max_size(other_reader, schedule->step_of[consumer]);
        if (other_reader == step)
            sum_add(&memory, -items->size[item]);
        sum_add(&change,
                -items->size[item] * (start[from] - start[max_size(other_reader, step + 1)]));
    }
    const double held = fmax(sum_value(memory), 0);
    sum_add(&change, (held - profile->memory[from]) * schedule->graph->time[task]);
    return (struct preview){held, sum_value(change)};
}
