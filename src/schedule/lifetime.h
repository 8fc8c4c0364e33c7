/* The life of an item, stated once: it is in memory from the start of its producer to the start of
 * its last consumer. `step_of` gives the step of each task, and `freed_at` that of each item's last
 * consumer. A hot loop that keeps a form of its own says so, and names the test that holds it. */
#ifndef CUTWALK_SCHEDULE_LIFETIME_H
#define CUTWALK_SCHEDULE_LIFETIME_H

#include "base/sum.h"
#include "graph/graph.h"

static inline size_t item_made_at(const struct items *items, size_t item, const size_t *step_of)
{
    return step_of[items->producer[item]];
}

static inline size_t item_freed_at(const struct items *items, size_t item, const size_t *step_of)
{
    size_t last = 0;
    FOR_EACH (consumer, items->consumers, item)
        last = max_size(last, step_of[consumer]);
    return last;
}

/* Whether it takes memory, and any of several tasks may be the one to free it. */
static inline bool item_is_shared(const struct items *items, size_t item)
{
    return items->size[item] > 0 && lists_count(items->consumers, item) > 1;
}

/* The total size of a task's items on one side: items->inputs or items->outputs. */
static inline struct sum task_data(const struct items *items, struct lists side, size_t task)
{
    struct sum size = {0};
    FOR_EACH (item, side, task)
        sum_add(&size, items->size[item]);
    return size;
}

/* The memory that a task adds if it frees no shared item. */
static inline struct sum task_most_rise(const struct items *items, size_t task)
{
    struct sum rise = task_data(items, items->outputs, task);
    FOR_EACH (item, items->inputs, task)
        if (lists_count(items->consumers, item) == 1)
            sum_add(&rise, -items->size[item]);
    return rise;
}

/* What is held once the task at `step` has started, if `held` was held before. */
static inline struct sum held_after(struct sum held, const struct items *items, size_t task,
                                    size_t step, const size_t *freed_at)
{
    FOR_EACH (item, items->outputs, task)
        sum_add(&held, items->size[item]);
    FOR_EACH (item, items->inputs, task)
        if (freed_at[item] == step)
            sum_add(&held, -items->size[item]);
    return held;
}

#endif
