/* The life of an item, stated once. It is in memory from the start of its producer, or from the
 * first step if it has none. It stays until its last consumer starts or ends, as the graph's rule
 * for freeing says, or through the last step if it is kept.
 *
 * What is held between two steps is the same under both rules, and depends only on the set of tasks
 * that have run. While a task runs, memory is what is held after it, its scratch, and under
 * FREE_AT_END the items that it frees.
 *
 * `step_of` gives the step of each task, and `freed_at` that of each item's last consumer. A hot
 * loop that keeps a form of its own says so, and names the test that holds it. */
#ifndef CUTWALK_SCHEDULE_LIFETIME_H
#define CUTWALK_SCHEDULE_LIFETIME_H

#include "base/sum.h"
#include "graph/graph.h"

static inline size_t item_made_at(const struct items *items, size_t item, const size_t *step_of)
{
    return items->producer[item] == NONE ? 0 : step_of[items->producer[item]];
}

/* NONE for an item that is kept. */
static inline size_t item_freed_at(const struct items *items, size_t item, const size_t *step_of)
{
    size_t last = item_is_kept(items, item) ? NONE : 0;
    FOR_EACH (consumer, items->consumers, item)
        last = max_size(last, step_of[consumer]);
    return last;
}

/* The first step without an item that is freed at `freed_at`; task_count if there is none. */
static inline size_t item_gone_at(const struct graph *graph, size_t freed_at)
{
    return freed_at == NONE ? graph->task_count : freed_at + (graph->free_rule == FREE_AT_END);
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

/* What is held after the task at `step`, if `held` was held before it. */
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

/* The memory while the task at `step` runs, if `after` is held after it. */
static inline struct sum held_during(struct sum after, const struct graph *graph,
                                     const struct items *items, size_t task, size_t step,
                                     const size_t *freed_at)
{
    if (graph->has_scratch)
        sum_add(&after, graph->scratch[task]);
    if (graph->free_rule == FREE_AT_END)
        FOR_EACH (item, items->inputs, task)
            if (freed_at[item] == step)
                sum_add(&after, items->size[item]);
    return after;
}

#endif
