#include "algo/core/blocks.h"

#include "schedule/lifetime.h"

size_t blocks_cut(const size_t *tasks, size_t count, const double *rise, const double *time,
                  struct block *blocks)
{
    size_t made = 0;
    for (size_t i = 0; i < count; i++) {
        struct block top = {rise[tasks[i]], time[tasks[i]], tasks + i, 1};
        for (; made > 0 && block_compare(&top, &blocks[made - 1]) <= 0; made--) {
            const struct block *below = &blocks[made - 1];
            top = (struct block){below->rise + top.rise, below->time + top.time, below->tasks,
                                 below->count + top.count};
        }
        blocks[made++] = top;
    }
    return made;
}

double *task_rises(const struct graph *graph, enum model model)
{
    const struct items *items = &graph->items[model];
    double *rise = NEW(double, graph->task_count);
    for (size_t task = 0; task < graph->task_count; task++) {
        struct sum total = task_data(items, items->outputs, task);
        FOR_EACH (item, items->inputs, task)
            sum_add(&total, -items->size[item] /
                                (items->shared ? (double)lists_count(items->consumers, item) : 1));
        rise[task] = sum_value(total);
    }
    return rise;
}
