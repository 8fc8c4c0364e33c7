#include "schedule/placing.h"

#include "base/heap.h"

struct placing placing_of_starts(const struct graph *graph, const size_t *order, double *start,
                                 size_t workers)
{
    const size_t count = graph->task_count;
    struct placing placing = {
        .workers = workers, .end = NEW(double, count), .worker = NEW(size_t, count)};
    placing.start = start;
    struct heap running = {.before = by_increasing_key, .context = placing.end};
    struct heap idle = {0};
    for (size_t step = 0; step < count; step++) {
        const size_t task = order[step];
        while (running.count > 0 && placing.end[heap_first(&running)] <= start[task])
            heap_push(&idle, placing.worker[heap_pop(&running)]);
        placing.worker[task] = idle.count > 0 ? heap_pop(&idle) : running.count;
        placing.end[task] = start[task] + graph->time[task];
        heap_push(&running, task);
    }
    heap_free(&running);
    heap_free(&idle);
    return placing;
}

struct placing placing_copy(const struct placing *placing, size_t task_count)
{
    if (!placing->start)
        return (struct placing){0};
    struct placing copy = {.workers = placing->workers,
                           .start = COPY(double, placing->start, task_count),
                           .end = COPY(double, placing->end, task_count),
                           .worker = COPY(size_t, placing->worker, task_count),
                           .logged = placing->logged};
    for (size_t label = 0; label < placing->labels.count; label++)
        string_set_add(&copy.labels, string_set_at(&placing->labels, label));
    return copy;
}

void placing_free(struct placing *placing)
{
    free(placing->start);
    free(placing->end);
    free(placing->worker);
    string_set_free(&placing->labels);
    *placing = (struct placing){0};
}
